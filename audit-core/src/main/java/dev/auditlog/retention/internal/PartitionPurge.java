package dev.auditlog.retention.internal;

import dev.auditlog.internal.history.Act;
import dev.auditlog.internal.history.LedgerState;
import dev.auditlog.internal.history.Positions;
import dev.auditlog.internal.history.StoredTree;
import dev.auditlog.internal.leaf.Listed;
import dev.auditlog.internal.leaf.Receipts;
import dev.auditlog.internal.leaf.SegmentContent;
import dev.auditlog.internal.row.Keyset;
import dev.auditlog.internal.row.Span;
import dev.auditlog.internal.support.Pages;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.Extension;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Segment;
import dev.auditlog.spi.Selection;
import dev.auditlog.spi.Tables;
import java.time.Duration;
import java.time.Instant;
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

  private final Books books;
  private final Partition partition;
  private final Span span;
  private final Condition inside;
  private final List<Positions.Range> ranges = new ArrayList<>();
  private long count;
  private long scanned;

  PartitionPurge(Books books, Partition partition) {
    this.books = books;
    this.partition = partition;
    this.span = new Span(partition.from(), partition.until());
    this.inside = span.condition();
  }

  /** Returns how many rows went with the partition: none if it is empty, or stays. */
  long dropWithRows(Policy policy, Instant now) {
    if (Keyset.oldest(books.store(), inside).isEmpty()) {
      return 0;
    }
    books.sealer().seal();
    LedgerState state = books.sealer().extendable();
    long historySize = state.history().size();
    if (!state.history().holds().isEmpty()
        || !scanTo(state)
        || count != books.store().read(tables -> tables.entries().count(inside))) {
      return 0;
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      state = books.sealer().seal();
      if (state.history().size() != historySize || !scanTo(state)) {
        return 0;
      }
      Extension step = books.sealer().recording(state, Act.purge(policy.describe(), now, ranges));
      if (books
          .store()
          .dropPartition(partition, tables -> nothingWaitsInside(tables) && step.applyTo(tables))) {
        books.sealer().seal();
        return count;
      }
      Threads.pause(Duration.ofMillis(300));
    }
    return 0;
  }

  /** False if the partition is empty but could not be dropped. */
  boolean dropIfEmpty() {
    Selection any = Keyset.after(null, Selection.BY_TIME, inside, 1);
    return Keyset.oldest(books.store(), inside).isPresent()
        || books.store().dropPartition(partition, tables -> tables.entries().select(any).isEmpty());
  }

  /** Collects the partition's positions up to the head. False if they cannot be relied on. */
  private boolean scanTo(LedgerState state) {
    StoredTree tree = books.watch().tree();
    Stream<Segment> segments =
        tree.segmentsWithEntriesBefore(partition.until(), scanned)
            .takeWhile(segment -> segment.first() < state.size());
    scanned = state.size();
    return tree.allAuthentic(
        segments, state.head(), (segment, content) -> collect(segment.first(), content, state));
  }

  private boolean collect(long first, SegmentContent content, LedgerState state) {
    // The tree covers the leaf hashes. Only a receipt's MAC covers the ids beside them.
    if (state.head().isSigned()
        && !content.receipts().stream()
            .allMatch(receipt -> Receipts.isVouchedFor(receipt, books.trust().signers()))) {
      return false;
    }
    long position = first;
    for (Listed line : content.lines()) {
      if (isInside(line) && !state.history().purged().contains(position)) {
        Positions.extend(ranges, position);
        count++;
      }
      position++;
    }
    return ranges.size() <= MAX_RANGES;
  }

  private boolean nothingWaitsInside(Tables tables) {
    return Pages.<Receipt>of(
                last -> tables.receipts().waiting(last == null ? null : last.id(), 200), 200)
            .limit(MAX_WAITING)
            .mapToLong(
                receipt ->
                    Receipts.lines(receipt).stream().anyMatch(this::isInside) ? MAX_WAITING : 1)
            .sum()
        < MAX_WAITING;
  }

  private boolean isInside(Listed line) {
    return span.contains(line.key().occurredAt());
  }
}
