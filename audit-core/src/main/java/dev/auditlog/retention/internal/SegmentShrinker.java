package dev.auditlog.retention.internal;

import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.ledger.internal.history.Positions;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Takes the leaves out of segments whose entries have all been purged. */
final class SegmentShrinker {
  private static final int BATCH = 1000;

  private SegmentShrinker() {}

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
      SegmentContent.read(segment)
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

  /** Where DDL is not transactional, a crash can leave a purge's record and also its rows. */
  private static boolean isGone(
      AuditStore store, SegmentContent content, Optional<Instant> oldestRow) {
    if (oldestRow.isEmpty() || oldestRow.get().isAfter(content.latest())) {
      return true;
    }
    Set<UUID> receipts = Set.copyOf(content.receiptIds());
    List<EntryKey> keys = content.lines().stream().map(ReceiptLine::key).toList();
    return store.read(tables -> tables.entries().find(keys)).stream()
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
