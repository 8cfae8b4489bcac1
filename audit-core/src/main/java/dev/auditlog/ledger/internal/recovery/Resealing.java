package dev.auditlog.ledger.internal.recovery;

import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.internal.scan.FoundRows;
import dev.auditlog.internal.scan.RowPages;
import dev.auditlog.internal.scan.TimeSpan;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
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
    for (Iterator<List<Row>> pages =
            RowPages.of(store, TimeSpan.ALL.condition(), BatchSizer.growing()).iterator();
        pages.hasNext(); ) {
      resealed += reseal(pages.next());
    }
    context.sealer().seal();
    return resealed;
  }

  /** The rows are read again under the head's guard, so that of two nodes only one seals them. */
  private int reseal(List<Row> page) {
    List<Row> old = new ArrayList<>();
    context
        .sealer()
        .perform(
            history -> {
              old.clear();
              List<Row> references =
                  FoundRows.references(store, page.stream().map(Row::key).toList());
              Set<List<UUID>> unlisted =
                  unlisted(history.recovery().origin(), references).stream()
                      .map(Resealing::identity)
                      .collect(Collectors.toSet());
              page.stream()
                  .filter(
                      row ->
                          unlisted.contains(identity(row))
                              && EntryKey.of(row.id()).equals(Optional.of(row.key())))
                  .forEach(old::add);
              return old.isEmpty() ? Optional.empty() : Optional.of(operation(List.copyOf(old)));
            });
    return old.size();
  }

  private static List<UUID> identity(Row row) {
    return List.of(row.id(), RowLocator.receiptOf(row));
  }

  /**
   * A receipt is looked for where it waits, and then where it is sealed again, so that one that
   * moves meanwhile is found.
   */
  private List<Row> unlisted(long origin, List<Row> rows) {
    RowLocator newSegments =
        RowLocator.trusting(store, context.tracker().tree(), origin, SegmentContent::read);
    Map<UUID, Boolean> waits = new HashMap<>();
    List<Row> left =
        without(newSegments, rows).stream()
            .filter(
                row ->
                    !waits.computeIfAbsent(
                        RowLocator.receiptOf(row), id -> ReceiptBatch.find(store, id).isPresent()))
            .toList();
    return without(
        RowLocator.trusting(store, context.tracker().tree(), origin, SegmentContent::read), left);
  }

  private static List<Row> without(RowLocator locator, List<Row> rows) {
    Set<UUID> placed = locator.locate(rows).places().keySet();
    return rows.stream().filter(row -> !placed.contains(row.id())).toList();
  }

  private Sealer.Operation operation(List<Row> rows) {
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
    return new Sealer.Operation(
        HistoryEvent.resealing(rows.size()),
        tables -> {
          tables.entries().delete(rows.stream().map(Row::key).toList());
          tables.entries().insert(rows, receipt.id());
          tables.receipts().insert(receipt);
        });
  }
}
