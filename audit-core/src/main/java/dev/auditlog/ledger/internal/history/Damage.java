package dev.auditlog.ledger.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Damage to a log, named so exactly that no other passes for it. Immutable.
 *
 * @param missing the positions whose entries are gone, or can no longer be checked
 * @param marks a fingerprint of each other finding
 * @param entries the ids of rows that are there, but are not what was sealed
 * @param keys the data keys that are lost
 * @param checkpoints those that the log does not extend, as {@link #nameOf} gives them
 */
public record Damage(
    Positions missing,
    Set<String> marks,
    Set<UUID> entries,
    Set<UUID> keys,
    Set<String> checkpoints) {
  public static final Damage NONE =
      new Damage(Positions.NONE, Set.of(), Set.of(), Set.of(), Set.of());

  /** Keeps a history record well below its limit. */
  private static final int PART = 10_000;

  public static String nameOf(CheckpointNote checkpoint) {
    return checkpoint.size() + " " + Bytes.toBase64(checkpoint.root());
  }

  /** The fingerprint of a finding, from all that tells it from any other. */
  public static String markOf(byte[]... facts) {
    return Bytes.toBase64(Arrays.copyOf(Sha256.of(Bytes.sized(facts)), 18));
  }

  /** The fingerprint of a whole row as it now is. */
  public static String markOf(Row row) {
    return markOf(Leaves.hash(row), String.valueOf(row.get(Column.RECEIPT)).getBytes(UTF_8));
  }

  /** The fingerprint of a waiting receipt that may not be sealed. */
  public static String markOf(Receipt receipt) {
    return markOf(Bytes.of(receipt.id()), receipt.content());
  }

  /** Whether this very row, with all that it now holds, is named. */
  public boolean includes(Row row) {
    return entries.contains(row.id()) && marks.contains(markOf(row));
  }

  public boolean includes(Receipt receipt) {
    return !marks.isEmpty() && marks.contains(markOf(receipt));
  }

  /** The same damage in parts that each fit a record: at least one, with the checkpoints. */
  public List<Damage> parts() {
    List<Positions.Range> ranges = missing.ranges();
    List<String> allMarks = List.copyOf(marks);
    List<UUID> allEntries = List.copyOf(entries);
    List<UUID> allKeys = List.copyOf(keys);
    int most =
        Collections.max(List.of(1, ranges.size(), marks.size(), entries.size(), keys.size()));
    return IntStream.iterate(0, from -> from < most, from -> from + PART)
        .mapToObj(
            from ->
                new Damage(
                    Positions.NONE.with(part(ranges, from)),
                    Set.copyOf(part(allMarks, from)),
                    Set.copyOf(part(allEntries, from)),
                    Set.copyOf(part(allKeys, from)),
                    from == 0 ? checkpoints : Set.of()))
        .toList();
  }

  Damage plus(Damage more) {
    return new Damage(
        missing.with(more.missing.ranges()),
        union(marks, more.marks),
        union(entries, more.entries),
        union(keys, more.keys),
        union(checkpoints, more.checkpoints));
  }

  static <T> Set<T> union(Set<T> known, Set<T> added) {
    return added.isEmpty()
        ? known
        : Stream.concat(known.stream(), added.stream()).collect(Collectors.toUnmodifiableSet());
  }

  private static <T> List<T> part(List<T> all, int from) {
    return all.subList(Math.min(from, all.size()), Math.min(from + PART, all.size()));
  }
}
