package dev.auditlog.ledger.internal.history;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.HistoryRow;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the first {@code size} history records add up to. Immutable.
 *
 * @param hash a chain over those records' leaves. The head holds it too, so that the whole history
 *     can be checked against one signature.
 * @param holds the holds in force, by name, oldest first. It stays the same object until a record
 *     changes it.
 * @param purges what purges have removed
 * @param own the positions of the records themselves
 * @param signingKeys the verifier keys that the log has had, oldest first
 * @param understood false if some record is of a later version, and may be a hold that this one
 *     misses
 */
public record History(
    long size,
    byte[] hash,
    Map<String, Held> holds,
    Purges purges,
    Positions own,
    Erasures erasures,
    List<String> signingKeys,
    Recovery recovery,
    boolean understood) {
  public static final History EMPTY =
      new History(
          0,
          new byte[Sha256.LENGTH],
          Map.of(),
          Purges.NONE,
          Positions.NONE,
          Erasures.NONE,
          List.of(),
          Recovery.NONE,
          true);

  private static final int PAGE = 100;

  /** A hold in force. */
  public record Held(String name, Instant placedAt, Condition filter) {}

  /** The positions whose entries were purged. */
  public Positions purged() {
    return purges.positions();
  }

  /** The damage that has been acknowledged. */
  public Damage damage() {
    return recovery.damage();
  }

  public Optional<String> signingKey() {
    return signingKeys.isEmpty()
        ? Optional.empty()
        : Optional.of(signingKeys.get(signingKeys.size() - 1));
  }

  /** This history and one more record. */
  public History with(HistoryRow row) {
    HistoryBuilder builder = new HistoryBuilder(this, row.position() + 1, Set.of());
    builder.add(row);
    return builder.result();
  }

  /** This history and the stored records after it, up to a number. Checks no hash. */
  public History readOn(AuditStore store, long lastNumber, long ledgerSize) {
    if (lastNumber <= size) {
      return this;
    }
    History read = fold(store, lastNumber, ledgerSize, recovery.lostRecords()).result();
    Set<Long> lost = read.recovery.lostRecords();
    // A record has said that earlier ones are lost, so those count for nothing.
    return lost.equals(recovery.lostRecords())
        ? read
        : without(lost, store, lastNumber, ledgerSize);
  }

  /** The stored records up to a number, leaving some out. Checks no hash. */
  public static History without(
      Set<Long> lost, AuditStore store, long lastNumber, long ledgerSize) {
    return EMPTY.fold(store, lastNumber, ledgerSize, lost).result();
  }

  /**
   * The numbers of the stored records that make no sense to this version, or are on record as lost.
   */
  public static Set<Long> unusable(AuditStore store, long ledgerSize) {
    HistoryBuilder all = EMPTY.fold(store, Long.MAX_VALUE, ledgerSize, Set.of());
    return Damage.union(all.unreadable(), all.result().recovery.lostRecords());
  }

  /** The stored records after a number, read as they are needed. */
  public static Stream<HistoryRow> rows(AuditStore store, long after) {
    return PagedStream.<HistoryRow>of(
        last ->
            store.read(
                tables -> tables.ledger().historyAfter(last == null ? after : last.number(), PAGE)),
        PAGE);
  }

  /**
   * This history with another's holds too, and with these erasures. It is for reading entries only.
   */
  public History alsoKeeping(Map<String, Held> otherHolds, Erasures otherErasures) {
    Map<String, Held> all = new LinkedHashMap<>(holds);
    all.putAll(otherHolds);
    return new History(
        size,
        hash,
        Collections.unmodifiableMap(all),
        purges,
        own,
        erasures.plus(otherErasures),
        signingKeys,
        recovery,
        understood);
  }

  private HistoryBuilder fold(AuditStore store, long lastNumber, long ledgerSize, Set<Long> lost) {
    HistoryBuilder builder = new HistoryBuilder(this, ledgerSize, lost);
    rows(store, size).takeWhile(row -> row.number() <= lastNumber).forEach(builder::add);
    return builder;
  }
}
