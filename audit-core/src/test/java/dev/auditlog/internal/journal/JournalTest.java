package dev.auditlog.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.WrappedKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  private static final Instant NOW = Instant.parse("2026-02-20T14:30:00Z");

  @TempDir Path directory;

  private final HealthStatus status = new HealthStatus();

  @Test
  void replaysRowsAndTheirKeysInOrderAfterARestartAndThenIsEmpty() throws IOException {
    WrappedKey key =
        new WrappedKey(
            UUID.randomUUID(), new KeyOwner("org_1", "\u00e9"), 3, "m1", new byte[] {1, 2});
    write(
        List.of(List.of(EncodedRow.of(row("a").row(), List.of(key))), List.of(row("b"), row("c"))));
    write(List.of(List.of(row("d"))));

    List<EncodedRow> rows = replay();
    assertThat(actions(rows)).isEqualTo("abcd");
    assertThat(rows.get(0).newKeys())
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(key);
    assertThat(rows).allMatch(row -> Arrays.equals(row.hash(), Leaves.hash(row.row())));
    assertThat(files()).isEmpty();
  }

  @Test
  void aWriteThatIsCutAnywhereIsDiscardedWholeAndInSilence() throws IOException {
    write(List.of(List.of(row("a")), List.of(row("b"), row("c"))));
    Path file = files().get(0);
    byte[] whole = Files.readAllBytes(file);

    for (int length = whole.length / 3; length < whole.length; length += 3) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThat(actions(replay())).isEqualTo("a");
    }
    Files.write(file, Arrays.copyOf(whole, whole.length + 4096));
    assertThat(actions(replay())).isEqualTo("abc");
    assertThat(status.problems()).isEmpty();
  }

  @Test
  void damageToAnyByteCostsOneRecordIsReportedAndKeepsTheFile() throws IOException {
    write(List.of(List.of(row("a")), List.of(row("b")), List.of(row("c"))));
    Path file = files().get(0);
    byte[] whole = Files.readAllBytes(file);

    for (int at = 0; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x10;
      Files.write(file, damaged);
      status.clear(HealthStatus.Topic.JOURNAL_DAMAGE);

      assertThat(actions(replay()))
          .as("byte %d", at)
          .isEqualTo(List.of("bc", "ac", "ab").get(3 * at / whole.length));
      assertThat(status.problems())
          .as("byte %d", at)
          .singleElement()
          .asString()
          .contains(".damaged");
      assertThat(files())
          .singleElement()
          .satisfies(kept -> assertThat(kept).hasBinaryContent(damaged));
      Files.delete(files().get(0));
    }
  }

  @Test
  void aFailedReplayLosesNothing() {
    write(List.of(List.of(row("a"))));
    try (Journal journal = Journal.open(directory, 1 << 20, status)) {
      assertThatThrownBy(
              () ->
                  journal.replaySome(
                      rows -> {
                        throw new StoreUnavailableException("away");
                      },
                      () -> {}))
          .hasMessage("away");
      assertThat(journal.entries()).isEqualTo(1);
    }
    assertThat(actions(replay())).isEqualTo("a");
  }

  @Test
  void hasALimitAndOneOwner() {
    try (Journal journal = Journal.open(directory, 120, status)) {
      journal.append(List.of(List.of(row("a"))));
      assertThatThrownBy(() -> journal.append(List.of(List.of(row("b")))))
          .isInstanceOf(StoreUnavailableException.class)
          .hasMessageContaining("full");
      assertThatThrownBy(() -> Journal.open(directory, 120, status)).hasMessageContaining("in use");
    }
    assertThat(actions(replay())).isEqualTo("a");
  }

  @Test
  void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
    write(List.of(List.of(row("a"))));
    byte[] bytes = Files.readAllBytes(files().get(0));
    bytes[4] = 2;
    ByteBuffer.wrap(bytes).putInt(14, Bytes.crc(bytes, 0, 14));
    Files.write(files().get(0), bytes);

    assertThatThrownBy(this::replay)
        .isInstanceOf(AuditException.class)
        .hasMessageContaining("format 2");
    assertThat(files().get(0)).hasBinaryContent(bytes);
  }

  private static EncodedRow row(String action) {
    return EncodedRow.of(
        Row.builder()
            .set(Column.ID, EntryIds.next(NOW))
            .set(Column.OCCURRED_AT, NOW)
            .set(Column.ACTION, action)
            .build(),
        List.of());
  }

  private static String actions(List<EncodedRow> rows) {
    return rows.stream().map(row -> row.row().text(Column.ACTION)).collect(Collectors.joining());
  }

  private void write(List<List<EncodedRow>> writes) {
    try (Journal journal = Journal.open(directory, 1 << 20, status)) {
      journal.append(writes);
    }
  }

  private List<EncodedRow> replay() {
    List<EncodedRow> rows = new ArrayList<>();
    try (Journal journal = Journal.open(directory, 1 << 20, status)) {
      long counted = journal.entries();
      while (journal.replaySome(rows::addAll, () -> {})) {
        assertThat(journal.entries()).isEqualTo(counted - rows.size());
      }
      assertThat(journal.bytes()).isZero();
    }
    return rows;
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> !file.toString().endsWith(".lock")).sorted().toList();
    }
  }
}
