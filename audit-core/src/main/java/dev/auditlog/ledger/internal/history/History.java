package dev.auditlog.ledger.internal.history;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.WrappedKey;
import java.time.Instant;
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
  public boolean isErased(WrappedKey key) {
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
    HistoryBuilder builder = new HistoryBuilder(this, row.position() + 1);
    builder.add(row);
    return builder.result();
  }

  /** This history and the stored records after it, up to a number. Checks no hash. */
  public History readOn(AuditStore store, long lastNumber, long ledgerSize) {
    if (lastNumber <= size) {
      return this;
    }
    HistoryBuilder builder = new HistoryBuilder(this, ledgerSize);
    rows(store, size).takeWhile(row -> row.number() <= lastNumber).forEach(builder::add);
    return builder.result();
  }

  /** The stored records after a number, read as they are needed. */
  public static Stream<HistoryRow> rows(AuditStore store, long after) {
    return PagedStream.<HistoryRow>of(
        last ->
            store.read(
                tables -> tables.ledger().historyAfter(last == null ? after : last.number(), 100)),
        100);
  }

  public History withHolds(Map<String, Held> others) {
    return new History(
        size, hash, others, purged, own, destroyedKeys, forgotten, signingKeys, understood);
  }
}
