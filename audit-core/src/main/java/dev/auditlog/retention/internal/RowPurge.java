package dev.auditlog.retention.internal;

import dev.auditlog.internal.keys.HoldIndex;
import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.internal.scan.RowMatcher;
import dev.auditlog.internal.scan.RowPages;
import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.history.Positions;
import dev.auditlog.ledger.internal.history.PurgedReceipts;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Removes rows in small batches, each in one transaction with its sealed record. A row goes only if
 * it is the one that was sealed, or its damage has been acknowledged: backdating a row must not get
 * it purged, and a purge must not destroy the evidence. Serves one thread, once.
 */
final class RowPurge {
  private static final int BATCH = 2000;
  private static final Duration ASK_AGAIN_AFTER = Duration.ofMillis(500);

  private final MaintenanceContext context;
  private final AuditStore store;
  private final HoldIndex holds;
  private final PurgeOrder order;
  private final BatchSizer sizer = BatchSizer.growing();
  private long removed;
  private long unlike;
  private long unsealed;

  RowPurge(MaintenanceContext context, HoldIndex holds, PurgeOrder order) {
    this.context = context;
    this.store = context.store();
    this.holds = holds;
    this.order = order;
  }

  /** False if the order ceased to stand before all was done. */
  boolean run() {
    while (true) {
      History history = context.sealer().extendable().history();
      if (!order.stands().test(history)) {
        return false;
      }
      if (runUnder(history)) {
        return true;
      }
    }
  }

  long removed() {
    return removed;
  }

  /** How many rows were left because they, or their segments, differ from what was sealed. */
  long unlike() {
    return unlike;
  }

  /** How many rows were left because no sealed receipt lists them. */
  long unsealed() {
    return unsealed;
  }

  /** False if the holds have changed, or the order no longer stands. */
  private boolean runUnder(History history) {
    unlike = 0;
    unsealed = 0;
    long askedAt = System.nanoTime();
    Batch batch = new Batch(history);
    for (Iterator<Condition> searches = order.searches().apply(history).iterator();
        searches.hasNext(); ) {
      for (Iterator<List<Row>> pages = RowPages.of(store, searches.next(), sizer).iterator();
          pages.hasNext(); ) {
        batch.consider(pages.next());
        if (batch.size() >= BATCH) {
          if (!batch.remove()) {
            return false;
          }
          batch = new Batch(history);
        }
      }
      if (System.nanoTime() - askedAt > ASK_AGAIN_AFTER.toNanos()) {
        // A long search that finds nothing must end with its logger too.
        askedAt = System.nanoTime();
        if (!order.stands().test(history)) {
          return false;
        }
      }
    }
    return batch.size() == 0 || batch.remove();
  }

  /** The rows for one record. */
  private final class Batch {
    private final History searchedUnder;
    private final LedgerState state = context.sealer().extendable();
    private final RowLocator locator = RowLocator.within(store, context.tracker().tree(), state);
    private final NavigableMap<Long, RowLocator.Place> sealed = new TreeMap<>();
    private final Set<EntryKey> damaged = new HashSet<>();
    private long count;

    Batch(History searchedUnder) {
      this.searchedUnder = searchedUnder;
    }

    int size() {
      return sealed.size() + damaged.size();
    }

    void consider(List<Row> found) {
      // Decided here too, so that no view or collation in the database can decide a purge.
      Condition held = holds.covered(searchedUnder);
      List<Row> rows =
          found.stream()
              .filter(row -> order.due().test(row) && !RowMatcher.holds(held, row))
              .toList();
      if (rows.isEmpty()) {
        return;
      }
      RowLocator.Located located = locator.locate(rows);
      List<Row> going = new ArrayList<>();
      for (Row row : rows) {
        RowLocator.Place place = located.places().get(row.id());
        boolean acknowledged = state.history().damage().includes(row);
        if (place != null
            && place.line().key().equals(row.key())
            && (acknowledged || place.line().matches(row))) {
          if (sealed.put(place.position(), place) == null) {
            going.add(row);
          }
        } else if (acknowledged) {
          if (damaged.add(row.key())) {
            going.add(row);
          }
        } else if (place != null || located.unreadable().containsKey(row.id())) {
          unlike++;
        } else {
          unsealed++;
        }
      }
      if (!going.isEmpty()) {
        order.archive().accept(going);
      }
    }

    /** False if the holds have changed since the search began, or the order no longer stands. */
    boolean remove() {
      long started = System.nanoTime();
      AtomicBoolean allowed = new AtomicBoolean();
      boolean recorded =
          context
              .sealer()
              .perform(
                  history -> {
                    allowed.set(
                        history.holds().equals(searchedUnder.holds())
                            && order.stands().test(history));
                    return allowed.get() ? operation(history) : Optional.empty();
                  });
      if (recorded) {
        removed += count;
        SegmentShrinker.shrinkAfter(context, sealed.values());
        if (store.writers() == 1) {
          // With one write lock, and waiters that poll for it, they need a gap to get in.
          Threads.pause(Duration.ofNanos(System.nanoTime() - started));
        }
      }
      return allowed.get();
    }

    /** Leaves out what another node has purged meanwhile. */
    private Optional<Sealer.Operation> operation(History history) {
      List<Positions.Range> ranges = new ArrayList<>();
      List<EntryKey> keys = new ArrayList<>(damaged);
      PurgedReceipts.Builder receipts = new PurgedReceipts.Builder(store);
      sealed.forEach(
          (position, place) -> {
            if (state.history().purged().contains(position)
                || !history.purged().contains(position)) {
              Positions.extend(ranges, position);
              keys.add(place.line().key());
              receipts.add(place.line());
            }
          });
      count = keys.size();
      HistoryEvent act =
          HistoryEvent.purge(
              order.grounds().apply(history),
              ranges,
              damaged,
              state.head().isSigned()
                  ? receipts.build(history.purges().receipts())
                  : PurgedReceipts.NONE,
              TimeRanges.around(keys.stream().map(EntryKey::occurredAt)));
      return keys.isEmpty()
          ? Optional.empty()
          : Optional.of(new Sealer.Operation(act, tables -> tables.entries().delete(keys)));
    }
  }
}
