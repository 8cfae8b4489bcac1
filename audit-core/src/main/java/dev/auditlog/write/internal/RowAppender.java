package dev.auditlog.write.internal;

import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.journal.Journal;
import dev.auditlog.internal.keys.Keyring;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Tables;
import dev.auditlog.spi.WrappedKey;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Inserts rows with their receipts and new keys. Doing so twice is harmless, which is what makes
 * retries and replays safe. Thread-safe.
 */
final class RowAppender {
  private final AuditStore store;
  private final Keyring keyring;
  private final @Nullable Signer signer;
  private final @Nullable Journal writeAhead;
  private final AtomicLong commits = new AtomicLong();

  RowAppender(
      AuditStore store, Keyring keyring, @Nullable Signer signer, @Nullable Journal writeAhead) {
    this.store = store;
    this.keyring = keyring;
    this.signer = signer;
    this.writeAhead = writeAhead;
  }

  /** The callers whose entries are in a commit. */
  interface Callers {
    /** False once one of them has been given an error or the journal instead. */
    boolean stillWaiting();

    /** Called for each part that the store has taken. */
    void moved();
  }

  /**
   * Commits rows in one transaction, and makes that durable.
   *
   * @return for each id that was taken already, the row that has it
   */
  Map<UUID, Row> commit(List<List<EncodedRow>> writes, Callers callers) {
    List<EncodedRow> rows =
        writes.size() == 1 ? writes.get(0) : writes.stream().flatMap(List::stream).toList();
    Map<UUID, Row> taken = store(rows, callers);
    if (writeAhead == null) {
      store.sync();
    } else {
      try {
        writeAhead.append(writes);
      } catch (StoreUnavailableException e) {
        store.sync();
      }
    }
    rows.forEach(row -> keyring.stored(row.keys()));
    commits.incrementAndGet();
    return taken;
  }

  /** How many commits of callers' rows the store has taken. */
  long commits() {
    return commits.get();
  }

  /**
   * Commits rows from a journal, which keeps them until the store has been synced. Returns how many
   * were new.
   */
  int replay(List<EncodedRow> rows) {
    return store.transaction(
        tables -> {
          Map<UUID, Row> taken = insert(tables, rows, () -> {});
          return (int) distinct(rows).stream().filter(row -> isNew(row, taken)).count();
        });
  }

  /**
   * Whether the store would take a bare row with this one's time and keys. Nothing is committed.
   */
  boolean wouldTakeRowLike(EncodedRow refused) {
    Instant time = refused.row().occurredAt();
    Row bare =
        Row.builder()
            .set(Column.TENANT, "")
            .set(Column.OCCURRED_AT, time)
            .set(Column.ID, EntryIds.next(time))
            .set(Column.ACTION, "audit.probe")
            .set(Column.FOLDED_ACTION, "audit.probe")
            .set(Column.OUTCOME, Outcome.SUCCESS.name())
            .set(Column.ENCRYPTED, 0L)
            .set(Column.RECORDED_AT, time)
            .set(Column.IMPORTED, 0L)
            .set(Column.SALT, Bytes.random(16))
            .build();
    try {
      return store.<Boolean>transaction(
          tables -> {
            insert(tables, List.of(EncodedRow.of(bare, refused.keys())), () -> {});
            throw new CancellationException("Only a probe.");
          });
    } catch (CancellationException taken) {
      return true;
    } catch (StoreUnavailableException e) {
      throw e;
    } catch (AuditException e) {
      return false;
    }
  }

  /** Inserts into an open transaction. Returns the same as {@link #commit}. */
  Map<UUID, Row> insert(Tables tables, List<EncodedRow> rows, Runnable moved) {
    List<WrappedKey> keys = newKeys(rows);
    if (!keys.isEmpty()) {
      tables.keys().insert(keys);
    }
    List<EncodedRow> distinct = distinct(rows);
    Map<UUID, Row> taken = new HashMap<>();
    for (int from = 0; from < distinct.size(); from += Receipts.MAX_ROWS) {
      List<EncodedRow> part =
          distinct.subList(from, Math.min(from + Receipts.MAX_ROWS, distinct.size()));
      Set<UUID> leftOut = insertPart(tables, part, part.size() == rows.size());
      if (!leftOut.isEmpty()) {
        tables
            .entries()
            .find(leftOut.stream().map(id -> EntryKey.of(id).orElseThrow()).toList())
            .forEach(row -> taken.put(row.id(), row));
      }
      moved.run();
    }
    if (distinct.size() < rows.size()) {
      distinct.forEach(row -> taken.putIfAbsent(row.id(), row.row()));
    }
    return taken;
  }

  /**
   * Inserts rows, and a receipt for those that were new. Returns the others' ids.
   *
   * @param whole whether nothing is left to do, or to go wrong, if all are new
   */
  private Set<UUID> insertPart(Tables tables, List<EncodedRow> part, boolean whole) {
    UUID receipt = Receipts.nextId();
    List<Row> rows = part.stream().map(EncodedRow::row).toList();
    Set<UUID> leftOut =
        whole
            ? tables.insertWithReceipt(rows, Receipts.of(receipt, part, signer))
            : tables.entries().insert(rows, receipt);
    if (leftOut.size() < part.size() && !(whole && leftOut.isEmpty())) {
      List<EncodedRow> inserted = part.stream().filter(row -> !leftOut.contains(row.id())).toList();
      tables.receipts().insert(Receipts.of(receipt, inserted, signer));
    }
    return leftOut;
  }

  private Map<UUID, Row> store(List<EncodedRow> rows, Callers callers) {
    boolean simple =
        rows.size() <= Receipts.MAX_ROWS
            && newKeys(rows).isEmpty()
            && distinct(rows).size() == rows.size();
    if (simple
        && store.tryAppend(
            rows.stream().map(EncodedRow::row).toList(),
            Receipts.of(Receipts.nextId(), rows, signer),
            callers::stillWaiting)) {
      return Map.of();
    }
    return store.transaction(
        tables ->
            insert(
                tables,
                rows,
                () -> {
                  if (!callers.stillWaiting()) {
                    throw new StoreUnavailableException(
                        "The database answered after the caller had given up.");
                  }
                  callers.moved();
                }));
  }

  private static List<EncodedRow> distinct(List<EncodedRow> rows) {
    Set<UUID> seen = new HashSet<>();
    return rows.size() == 1 ? rows : rows.stream().filter(row -> seen.add(row.id())).toList();
  }

  /** In order of id, so that two transactions with the same keys cannot deadlock. */
  private static List<WrappedKey> newKeys(List<EncodedRow> rows) {
    Map<UUID, WrappedKey> keys = new TreeMap<>();
    for (EncodedRow row : rows) {
      row.newKeys().forEach(key -> keys.put(key.id(), key));
    }
    return List.copyOf(keys.values());
  }

  private static boolean isNew(EncodedRow row, Map<UUID, Row> taken) {
    // A stored row names its receipt. One that only repeats a neighbour does not.
    Row there = taken.get(row.id());
    return there == null || there.get(Column.RECEIPT) == null;
  }
}
