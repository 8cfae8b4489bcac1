package dev.auditlog.ledger.internal.recovery;

import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.ReceiptBatch;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Gives the rows from before a new start of the ledger new receipts, a batch at a time. A row keeps
 * its bytes, and so its leaf. Where an old segment still says what that leaf was, the receipt says
 * the same, so that a changed row is still reported. Serves one thread, once.
 */
final class Resealing {
  private final MaintenanceContext context;
  private final AuditStore store;
  private final BatchSizer sizer = BatchSizer.growing();
  private final RowLocator oldSegments;

  Resealing(MaintenanceContext context) {
    this.context = context;
    this.store = context.store();
    this.oldSegments =
        RowLocator.trusting(store, context.tracker().tree(), 0, SegmentContent::read);
  }

  /** Returns how many rows it sealed. */
  long run() {
    long resealed = 0;
    for (Row last = null; ; ) {
      History chosenUnder = context.sealer().extendable().history();
      Selection page =
          RowOrder.OLDEST_FIRST.after(
              last, Selection.WHOLE_ROW, TimeSpan.ALL.condition(), sizer.rows());
      List<Row> rows =
          sizer.saw(store.read(tables -> tables.entries().select(page, BatchSizer.MAX_WEIGHT)));
      List<Row> old = fromBefore(chosenUnder.recovery().origin(), rows);
      if (old.isEmpty() || reseal(old, chosenUnder)) {
        resealed += old.size();
        if (BatchSizer.isLast(rows, page.limit())) {
          context.sealer().seal();
          return resealed;
        }
        last = rows.get(rows.size() - 1);
      }
    }
  }

  /**
   * A receipt is looked for where it waits first, so that one that is sealed meanwhile is found.
   */
  private List<Row> fromBefore(long origin, List<Row> rows) {
    Set<UUID> receipts =
        rows.stream().map(RowLocator::receiptOf).collect(Collectors.toCollection(HashSet::new));
    Set<UUID> noted = segmentsOf(receipts).keySet();
    receipts.removeIf(id -> !noted.contains(id) && ReceiptBatch.find(store, id).isPresent());
    Map<UUID, Long> segments = segmentsOf(receipts);
    receipts.removeIf(id -> segments.getOrDefault(id, -1L) >= origin);
    return rows.stream()
        .filter(
            row ->
                receipts.contains(RowLocator.receiptOf(row))
                    && EntryKey.of(row.id()).equals(Optional.of(row.key())))
        .toList();
  }

  private Map<UUID, Long> segmentsOf(Set<UUID> receipts) {
    return store.read(tables -> tables.receipts().segmentsOf(receipts));
  }

  /** False if another act came after the rows were read. */
  private boolean reseal(List<Row> rows, History chosenUnder) {
    Map<UUID, RowLocator.Place> places = oldSegments.locate(rows).places();
    List<EncodedRow> lines =
        rows.stream()
            .map(
                row -> {
                  RowLocator.Place place = places.get(row.id());
                  return new EncodedRow(
                      row,
                      place == null ? Leaves.hash(row) : place.line().hash(),
                      List.of(),
                      List.of());
                })
            .toList();
    Receipt receipt = Receipts.of(Receipts.nextId(), lines, context.trust().signer());
    Sealer.Operation operation =
        new Sealer.Operation(
            HistoryEvent.resealing(rows.size()),
            tables -> {
              tables.entries().delete(rows.stream().map(Row::key).toList());
              tables.entries().insert(rows, receipt.id());
              tables.receipts().insert(receipt);
            });
    return context
        .sealer()
        .perform(
            history -> Optional.of(operation).filter(same -> history.size() == chosenUnder.size()));
  }
}
