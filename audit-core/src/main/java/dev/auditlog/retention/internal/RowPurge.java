package dev.auditlog.retention.internal;

import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.internal.scan.RowMatcher;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.history.Positions;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Removes expired rows in small batches, each in one transaction with its sealed record. A row goes
 * only if it is the one that was sealed: backdating a row must not get it purged, and a purge must
 * not destroy the evidence. Serves one thread, once.
 */
final class RowPurge {
  private static final int BATCH = 2000;

  private final MaintenanceContext context;
  private final RetentionPolicy policy;
  private final Instant now;
  private final Consumer<List<Row>> archive;
  private final BatchSizer sizer = BatchSizer.growing();
  private final LongConsumer touched;
  private long unlike;

  private record Batch(
      Map<Long, EntryKey> doomed, long unlike, @Nullable Row last, boolean complete) {}

  /** Tells {@code touched} of each segment that may have lost its last row. */
  RowPurge(
      MaintenanceContext context,
      RetentionPolicy policy,
      Instant now,
      Consumer<List<Row>> archive,
      LongConsumer touched) {
    this.touched = touched;
    this.context = context;
    this.policy = policy;
    this.now = now;
    this.archive = archive;
  }

  /** Returns how many rows went. */
  long run(TimeSpan window, BooleanSupplier stopped) {
    long removed = 0;
    Row after = null;
    while (!stopped.getAsBoolean()) {
      LedgerState state = context.sealer().extendable();
      Batch batch = gather(state, window, after);
      long started = System.nanoTime();
      if (!batch.doomed.isEmpty() && !remove(batch.doomed, state.history())) {
        continue;
      }
      removed += batch.doomed.size();
      unlike += batch.unlike;
      after = batch.last;
      if (batch.complete) {
        break;
      }
      if (context.store().writers() == 1) {
        // With one write lock, and waiters that poll for it, they need a gap to get in.
        Threads.pause(Duration.ofNanos(System.nanoTime() - started));
      }
    }
    return removed;
  }

  /** How many expired rows were left because they differ from what was sealed. */
  long unlike() {
    return unlike;
  }

  private Batch gather(LedgerState state, TimeSpan window, @Nullable Row after) {
    Condition expired = policy.expired(now, state.history(), window);
    RowLocator locator = RowLocator.within(context.store(), context.tracker().tree(), state.head());
    Map<Long, EntryKey> doomed = new TreeMap<>();
    long unlikeSealed = 0;
    for (Row last = after; ; ) {
      Selection page =
          RowOrder.OLDEST_FIRST.after(last, Selection.WHOLE_ROW, expired, sizer.rows());
      List<Row> rows = sizer.saw(context.store().read(tables -> tables.entries().select(page)));
      Map<UUID, RowLocator.Place> places = rows.isEmpty() ? Map.of() : locator.locate(rows);
      List<Row> going = new ArrayList<>();
      for (Row row : rows) {
        RowLocator.Place place = places.get(row.id());
        if (place != null && place.line().matches(row) && RowMatcher.holds(expired, row)) {
          doomed.put(place.position(), row.key());
          going.add(row);
          touched.accept(place.segment());
        } else if (place != null) {
          unlikeSealed++;
        }
        last = row;
      }
      if (!going.isEmpty()) {
        archive.accept(going);
      }
      if (rows.size() < page.limit() || doomed.size() >= BATCH) {
        return new Batch(doomed, unlikeSealed, last, rows.size() < page.limit());
      }
    }
  }

  /** False if a hold, or another node's purge, came after the batch was chosen. */
  private boolean remove(Map<Long, EntryKey> doomed, History chosenUnder) {
    List<Positions.Range> ranges = new ArrayList<>();
    doomed.keySet().forEach(position -> Positions.extend(ranges, position));
    Sealer.Operation operation =
        new Sealer.Operation(
            HistoryEvent.purge(policy.describe(), now, ranges),
            tables -> tables.entries().delete(doomed.values()));
    return context
        .sealer()
        .perform(
            history ->
                history.size() == chosenUnder.size() ? Optional.of(operation) : Optional.empty());
  }
}
