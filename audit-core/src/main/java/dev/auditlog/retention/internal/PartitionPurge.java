package dev.auditlog.retention.internal;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.history.Positions;
import dev.auditlog.ledger.internal.history.PurgedReceipts;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.sealing.LedgerAppend;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.StoredTree;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Segment;
import dev.auditlog.spi.Selection;
import dev.auditlog.spi.Tables;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Drops a partition that is past every rule, without reading its rows. Serves one thread, once.
 *
 * <p>An id carries its entry's time, so the ledger alone says which positions the partition should
 * hold. It is dropped only if it holds just that many rows, and if under the store's lock the head
 * has not moved and no waiting receipt reaches into it. Whenever any of that is in doubt, the rows
 * are left to {@link RowPurge}, and the partition goes once it is empty.
 */
final class PartitionPurge {
  private static final int ATTEMPTS = 4;
  private static final int MAX_RANGES = 20_000;
  private static final int MAX_WAITING = 2000;

  private final MaintenanceContext context;
  private final Partition partition;
  private final TimeSpan span;
  private final Condition inside;
  private final List<Positions.Range> ranges = new ArrayList<>();
  private final PurgedReceipts.Builder receipts;
  private long count;
  private long scanned;

  PartitionPurge(MaintenanceContext context, Partition partition) {
    this.context = context;
    this.partition = partition;
    this.span = new TimeSpan(partition.from(), partition.until());
    this.inside = span.condition();
    this.receipts = new PurgedReceipts.Builder(context.store());
  }

  /** Returns how many rows went with the partition: none if it is empty, or stays. */
  long dropWithRows(PurgeOrder order) {
    if (RowOrder.oldest(context.store(), inside).isEmpty()) {
      return 0;
    }
    context.sealer().seal();
    LedgerState state = context.sealer().extendable();
    long historySize = state.history().size();
    if (!state.history().holds().isEmpty()
        || !scanTo(state)
        || count != context.store().read(tables -> tables.entries().count(inside))) {
      return 0;
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      state = context.sealer().seal();
      if (state.history().size() != historySize
          || !scanTo(state)
          || !order.stands().test(state.history())) {
        return 0;
      }
      LedgerAppend step =
          context
              .sealer()
              .recording(
                  state,
                  HistoryEvent.purge(
                      order.grounds().apply(state.history()),
                      ranges,
                      List.of(),
                      state.head().isSigned()
                          ? receipts.build(state.history().purges().receipts())
                          : PurgedReceipts.NONE,
                      new TimeRanges(List.of(span))));
      if (context
          .store()
          .dropPartition(partition, tables -> nothingWaitsInside(tables) && step.applyTo(tables))) {
        context.sealer().seal();
        return count;
      }
      Threads.pause(Duration.ofMillis(300));
    }
    return 0;
  }

  /** False if the partition is empty but could not be dropped. */
  boolean dropIfEmpty() {
    Selection any = RowOrder.OLDEST_FIRST.after(null, Selection.BY_TIME, inside, 1);
    return RowOrder.oldest(context.store(), inside).isPresent()
        || context
            .store()
            .dropPartition(partition, tables -> tables.entries().select(any).isEmpty());
  }

  /** Collects the partition's positions up to the head. False if they cannot be relied on. */
  private boolean scanTo(LedgerState state) {
    StoredTree tree = context.tracker().tree();
    Stream<Segment> segments =
        tree.segmentsWithEntriesBefore(
                partition.until(), Math.max(scanned, state.history().recovery().origin()))
            .takeWhile(segment -> segment.first() < state.size());
    scanned = state.size();
    try {
      return tree.allAuthentic(
          segments, state.head(), (segment, content) -> collect(segment.first(), content, state));
    } catch (IntegrityException e) {
      return false;
    }
  }

  private boolean collect(long first, SegmentContent content, LedgerState state) {
    // The tree covers the leaf hashes. Only a receipt's MAC covers the ids beside them.
    if (state.head().isSigned()
        && !content.receipts().stream()
            .allMatch(receipt -> Receipts.isVouchedFor(receipt, context.trust().signers()))) {
      return false;
    }
    long position = first;
    for (ReceiptLine line : content.lines()) {
      if (isInside(line) && !state.history().purged().contains(position)) {
        Positions.extend(ranges, position);
        receipts.add(line);
        count++;
      }
      position++;
    }
    return ranges.size() <= MAX_RANGES
        && (!state.head().isSigned() || receipts.listed() <= MAX_RANGES);
  }

  private boolean nothingWaitsInside(Tables tables) {
    return PagedStream.<Receipt>of(
                last -> tables.receipts().waiting(last == null ? null : last.id(), 200), 200)
            .limit(MAX_WAITING)
            .mapToLong(
                receipt ->
                    Receipts.lines(receipt).stream().anyMatch(this::isInside) ? MAX_WAITING : 1)
            .sum()
        < MAX_WAITING;
  }

  private boolean isInside(ReceiptLine line) {
    return span.contains(line.key().occurredAt());
  }
}
