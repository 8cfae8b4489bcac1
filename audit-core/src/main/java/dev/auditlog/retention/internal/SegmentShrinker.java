package dev.auditlog.retention.internal;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.scan.FoundRows;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.ledger.internal.history.Positions;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Takes the leaves out of segments whose entries have all been purged. */
final class SegmentShrinker {
  private static final int BATCH = 1000;

  private SegmentShrinker() {}

  /**
   * Shrinks the segments that have lost their last row with the rows at these places, which are in
   * order.
   */
  static void shrinkAfter(MaintenanceContext context, Collection<RowLocator.Place> places) {
    Positions purged = context.tracker().known().history().purged();
    Map<Long, Long> lastBySegment = new TreeMap<>();
    places.forEach(place -> lastBySegment.put(place.segment(), place.position()));
    lastBySegment.entrySet().removeIf(last -> purged.nextAbsent(last.getKey()) <= last.getValue());
    if (!lastBySegment.isEmpty()) {
      shrink(
          context,
          lastBySegment.keySet().stream().map(context.tracker().tree()::segmentAt),
          () -> false);
    }
  }

  /** Shrinks those of the candidates that can be. */
  static void shrink(MaintenanceContext context, Stream<Segment> among, BooleanSupplier stopped) {
    AuditStore store = context.store();
    Positions purged = context.tracker().current().history().purged();
    Optional<Instant> oldestRow = RowOrder.oldest(store, Condition.all()).map(Row::occurredAt);
    List<Long> segments = new ArrayList<>();
    List<UUID> receipts = new ArrayList<>();
    Iterator<Segment> candidates = among.filter(purged::covers).iterator();
    while (candidates.hasNext() && !stopped.getAsBoolean()) {
      Segment segment = candidates.next();
      readable(segment)
          .filter(content -> isGone(store, content, oldestRow))
          .ifPresent(
              content -> {
                segments.add(segment.first());
                receipts.addAll(content.receiptIds());
              });
      if (receipts.size() >= BATCH || segments.size() >= BATCH / 10) {
        commit(store, segments, receipts);
      }
    }
    commit(store, segments, receipts);
  }

  /** A damaged segment stays as it is, for the verification to name. */
  private static Optional<SegmentContent> readable(Segment segment) {
    try {
      return SegmentContent.read(segment);
    } catch (IntegrityException e) {
      return Optional.empty();
    }
  }

  /** Where DDL is not transactional, a crash can leave a purge's record and also its rows. */
  private static boolean isGone(
      AuditStore store, SegmentContent content, Optional<Instant> oldestRow) {
    if (oldestRow.isEmpty() || oldestRow.get().isAfter(content.latest())) {
      return true;
    }
    Set<UUID> receipts = Set.copyOf(content.receiptIds());
    List<EntryKey> keys = content.lines().stream().map(ReceiptLine::key).toList();
    return FoundRows.references(store, keys).stream()
        .noneMatch(
            row -> row.get(Column.RECEIPT) instanceof UUID receipt && receipts.contains(receipt));
  }

  private static void commit(AuditStore store, List<Long> segments, List<UUID> receipts) {
    if (!segments.isEmpty()) {
      Retry.briefly(
          () ->
              store.transaction(
                  tables -> {
                    segments.forEach(tables.ledger()::shrinkSegment);
                    tables.receipts().forgetSealed(receipts);
                    return true;
                  }));
    }
    segments.clear();
    receipts.clear();
  }
}
