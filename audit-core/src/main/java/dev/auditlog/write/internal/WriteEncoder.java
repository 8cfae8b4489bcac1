package dev.auditlog.write.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.internal.keys.Keyring;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.row.RowEncoder;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Encodes pending writes as rows, and decodes what was stored for their callers. Thread-safe. */
public record WriteEncoder(RowEncoder encoder, RowDecoder decoder, Keyring keyring) {
  /**
   * Gives rows to the writes that have none yet, with one lookup of keys.
   *
   * @param refuse told of each write that lacks a key because the master key failed
   * @return the others
   */
  List<PendingWrite> encode(
      List<PendingWrite> writes,
      boolean askStore,
      Runnable moved,
      BiConsumer<List<PendingWrite>, Throwable> refuse) {
    Set<KeyOwner> owners =
        encoder.owners(
            writes.stream()
                .filter(write -> write.rows == null)
                .flatMap(write -> write.entries.stream()));
    Keyring.Issued issued =
        owners.isEmpty()
            ? new Keyring.Issued(Map.of(), null)
            : keyring.forWriting(owners, askStore, moved);
    List<PendingWrite> keyed = writes;
    if (issued.fault() != null) {
      Map<Boolean, List<PendingWrite>> hasKeys =
          writes.stream()
              .collect(
                  Collectors.partitioningBy(
                      write ->
                          write.rows != null
                              || issued
                                  .keys()
                                  .keySet()
                                  .containsAll(encoder.owners(write.entries.stream()))));
      refuse.accept(requireNonNull(hasKeys.get(false)), issued.fault());
      keyed = requireNonNull(hasKeys.get(true));
    }
    keyed.forEach(write -> rows(write, issued.keys()));
    return keyed;
  }

  static List<List<EncodedRow>> rowsOf(List<PendingWrite> encoded) {
    return encoded.stream().map(write -> requireNonNull(write.rows)).toList();
  }

  /** The rows with all their keys, since the database that gets them may be an older copy. */
  static List<List<EncodedRow>> selfContainedRowsOf(List<PendingWrite> encoded) {
    return rowsOf(encoded).stream()
        .map(rows -> rows.stream().map(EncodedRow::withAllKeysNew).toList())
        .toList();
  }

  List<EncodedRow> rows(PendingWrite write, Map<KeyOwner, Keyring.InUse> keys) {
    List<EncodedRow> rows = write.rows;
    if (rows == null) {
      rows =
          write.entries.stream()
              .map(entry -> encoder.encode(entry, write.recordedAt, write.imported, keys))
              .toList();
      write.rows = rows;
    }
    return rows;
  }

  /** Whether an id was taken by another row than this write's own, from an earlier attempt. */
  static boolean wasThere(PendingWrite write, int index, Map<UUID, Row> taken) {
    Row stored = taken.get(write.entries.get(index).id());
    return stored != null
        && !Arrays.equals(
            (byte[]) stored.get(Column.SALT),
            (byte[]) requireNonNull(write.rows).get(index).row().get(Column.SALT));
  }

  /** The entries as they are stored: the write's own, unless an id was there before. */
  List<AuditEntry> stored(PendingWrite write, Map<UUID, Row> taken, @Nullable Tables host) {
    if (taken.isEmpty()) {
      return Collections.unmodifiableList(write.entries);
    }
    int[] others =
        IntStream.range(0, write.entries.size()).filter(i -> wasThere(write, i, taken)).toArray();
    List<AuditEntry> decoded =
        decoder.decode(
            Arrays.stream(others)
                .mapToObj(i -> requireNonNull(taken.get(write.entries.get(i).id())))
                .toList(),
            host);
    List<AuditEntry> entries = new ArrayList<>(write.entries);
    for (int i = 0; i < others.length; i++) {
      if (!Objects.equals(decoded.get(i).tenant(), entries.get(others[i]).tenant())) {
        throw new AuditException(
            "The entry "
                + decoded.get(i).id()
                + " was not stored, as an imported entry of another tenant has its id. Log it with another sourceId.");
      }
      entries.set(others[i], decoded.get(i));
    }
    return Collections.unmodifiableList(entries);
  }
}
