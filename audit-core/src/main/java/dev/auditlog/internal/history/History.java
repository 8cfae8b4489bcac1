package dev.auditlog.internal.history;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.support.Pages;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.WrappedKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * What the first {@code size} history records add up to. Immutable.
 *
 * @param hash a chain over those records' leaves. The head holds it too, so that the whole history
 *     can be checked against one signature.
 * @param holds the holds in force, by name, oldest first
 * @param purged the positions whose entries were purged
 * @param own the positions of the records themselves
 * @param destroyedKeys the data keys that were destroyed, and whose they were
 * @param forgotten for each forgotten person, the number of the latest such record
 * @param signingKeys the verifier keys that the log has had, oldest first
 * @param understood false if some record is of a later version, and may be a hold that this one
 *     misses
 */
public record History(
    long size,
    byte[] hash,
    Map<String, Held> holds,
    Positions purged,
    Positions own,
    Map<UUID, KeyOwner> destroyedKeys,
    Map<KeyOwner, Long> forgotten,
    List<String> signingKeys,
    boolean understood) {

  public static final History EMPTY =
      new History(
          0,
          new byte[Sha256.LENGTH],
          Map.of(),
          Positions.NONE,
          Positions.NONE,
          Map.of(),
          Map.of(),
          List.of(),
          true);

  /** A hold in force. */
  public record Held(String name, Instant placedAt, Condition filter) {}

  /** True for every entry that some hold covers. */
  public Condition held() {
    return new Condition.Any(holds.values().stream().map(Held::filter).toList());
  }

  /** Whether a key is one that its owner's erasure destroyed, or should have. */
  public boolean condemns(WrappedKey key) {
    return key.epoch() < forgotten.getOrDefault(key.owner(), 0L)
        || destroyedKeys.containsKey(key.id());
  }

  public Optional<String> signingKey() {
    return signingKeys.isEmpty()
        ? Optional.empty()
        : Optional.of(signingKeys.get(signingKeys.size() - 1));
  }

  /** This history and one more record. */
  public History with(HistoryRow row) {
    HistoryFold fold = new HistoryFold(this, row.position() + 1);
    fold.add(row);
    return fold.result();
  }

  /** This history and the stored records that follow it, as far as a head says. Checks nothing. */
  public History readOn(AuditStore store, LedgerHead head) {
    if (head.historySize() <= size) {
      return this;
    }
    HistoryFold fold = new HistoryFold(this, head.size());
    rows(store, size).takeWhile(row -> row.number() <= head.historySize()).forEach(fold::add);
    return fold.result();
  }

  public boolean agreesWith(LedgerHead head) {
    return size == head.historySize() && Arrays.equals(hash, head.historyHash());
  }

  /** The stored records after a number, read as they are needed. */
  public static Stream<HistoryRow> rows(AuditStore store, long after) {
    return Pages.<HistoryRow>of(
        last ->
            store.read(
                tables -> tables.ledger().historyAfter(last == null ? after : last.number(), 100)),
        100);
  }

  History withHolds(Map<String, Held> others) {
    return new History(
        size, hash, others, purged, own, destroyedKeys, forgotten, signingKeys, understood);
  }
}
