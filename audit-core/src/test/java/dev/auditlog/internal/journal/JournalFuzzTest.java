package dev.auditlog.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.Mutations;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.row.RowEncoder;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.WrappedKey;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JournalFuzzTest {
  private static final Instant TIME = Instant.parse("2026-02-20T14:30:00Z");

  @TempDir Path directory;

  @Test
  void aDamagedFileGivesOnlyRowsThatWereWritten() {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    List<String> written = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      file.writeBytes(JournalRecords.write(row(i), i == 1));
      written.add(HexFormat.of().formatHex(Leaves.of(row(i).row())));
    }

    Mutations.fuzz(
        400,
        List.of(file.toByteArray()),
        bytes -> {
          List<EncodedRow> rows = replay(bytes);
          rows.forEach(
              row -> assertThat(HexFormat.of().formatHex(Leaves.of(row.row()))).isIn(written));
          Require.that(rows.size() == written.size(), "Rows were lost.");
        });
  }

  @Test
  void aForgedRecordWithTheRightChecksumsGivesOnlyOurExceptions() {
    byte[] record = JournalRecords.write(row(0), false);

    Mutations.fuzz(
        5000,
        List.of(Arrays.copyOfRange(record, JournalRecords.HEADER_LENGTH, record.length)),
        payload -> {
          JournalRecords.Header header =
              new JournalRecords.Header(
                  JournalRecords.VERSION,
                  false,
                  payload.length,
                  Bytes.crc(payload, 0, payload.length));
          Require.that(JournalRecords.row(header, payload).isPresent(), "The record was skipped.");
        });
  }

  private List<EncodedRow> replay(byte[] bytes) {
    try {
      Path path = new JournalFile(directory, 1).path;
      Files.deleteIfExists(path);
      Files.write(path, bytes);
      List<EncodedRow> rows = new ArrayList<>();
      try (RecordReader reader =
          new RecordReader(path, 0, JournalFile.findIn(directory).get(0).length)) {
        for (Optional<EncodedRow> row = reader.next(); row.isPresent(); row = reader.next()) {
          rows.add(row.get());
        }
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static EncodedRow row(int number) {
    UUID id = EntryIds.fromSource(TIME, null, "row " + number);
    Row random =
        new RowEncoder(Set.of())
            .encode(
                Entry.builder(id, TIME, "a").detailsJson("{\"n\":1}").build(),
                TIME,
                false,
                Map.of())
            .row();
    Row.Builder seeded = Row.builder();
    Arrays.stream(Column.values()).forEach(column -> seeded.set(column, random.get(column)));
    return EncodedRow.of(
        seeded.set(Column.SALT, new byte[16]).build(),
        List.of(new WrappedKey(id, new KeyOwner("t", "p"), 0, "master", new byte[40])));
  }
}
