package dev.auditlog.ledger.internal.verifying;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.sealing.ReceiptBatch;
import dev.auditlog.ledger.internal.sealing.SealingRights;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.ledger.internal.state.SealedRowReader;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;

/**
 * Checks what the tables hold outside the tree: waiting receipts, keys, and rows beyond the head.
 */
record UnsealedCheck(AuditStore store, LedgerTracker tracker, Findings findings) {
  /** Returns how many entries wait to be sealed. */
  long checkWaitingReceipts(SealingRights rights, LedgerState state) {
    long waiting = 0;
    for (Iterator<ReceiptBatch> batches =
            ReceiptBatch.all(
                    store, receipt -> rights.judge(receipt, state) == SealingRights.Verdict.SEAL)
                .iterator();
        batches.hasNext(); ) {
      ReceiptBatch batch = batches.next();
      waiting += SegmentContent.of(batch.accepted()).lines().size();
      // One that another node sealed between the batch's two reads no longer waits.
      batch.refused().stream()
          .filter(receipt -> ReceiptBatch.find(store, receipt.id()).isPresent())
          .forEach(receipt -> refuse(receipt, fault(rights.judge(receipt, state))));
    }
    return waiting;
  }

  void checkDestroyedKeys(History history) {
    store
        .read(tables -> tables.keys().find(history.erasures().destroyedKeys().keySet()))
        .forEach(
            key ->
                findings.harmless(
                    Problem.Kind.KEY,
                    OptionalLong.empty(),
                    "Data key " + key.id() + " was destroyed, but is in the key table again."));
  }

  // The head is read last, so that whatever an honest node has added meanwhile is within it.
  void checkNothingIsBeyondTheHead() {
    try {
      LedgerHead before = tracker.readHead();
      List<Segment> segments = store.read(tables -> tables.ledger().segmentsFrom(before.size(), 1));
      List<HistoryRow> records =
          store.read(tables -> tables.ledger().historyAfter(before.historySize(), 1));
      LedgerHead after = tracker.readHead();
      segments.stream()
          .filter(segment -> segment.first() >= after.size())
          .forEach(
              segment ->
                  findings.beyondRepair(
                      OptionalLong.of(segment.first()),
                      Problem.Kind.LEDGER,
                      "The segment at position "
                          + segment.first()
                          + " lies beyond the ledger's head."));
      records.stream()
          .filter(record -> record.number() > after.historySize())
          .forEach(
              record ->
                  findings.beyondRepair(
                      OptionalLong.empty(),
                      Problem.Kind.FORGED,
                      "History record " + record.number() + " was never sealed."));
    } catch (IntegrityException e) {
      findings.beyondRepair(e);
    }
  }

  private void refuse(Receipt receipt, String fault) {
    List<RowLocator.Place> lines =
        Receipts.lines(receipt).stream().map(line -> new RowLocator.Place(-1, -1, line)).toList();
    if (lines.isEmpty()) {
      findings.malformed(receipt);
    }
    SealedRowReader rows = new SealedRowReader(store);
    for (int done = 0; done < lines.size(); ) {
      for (SealedRowReader.Pair pair : rows.next(lines.subList(done, lines.size()))) {
        Row row = pair.row();
        findings.refused(
            receipt,
            pair.line().id(),
            row != null && RowLocator.receiptOf(row).equals(receipt.id()) ? row : null,
            fault);
        done++;
      }
    }
  }

  private static String fault(SealingRights.Verdict verdict) {
    return switch (verdict) {
      case SEAL -> "has a copy of its sealed receipt waiting to be sealed again.";
      case COPY -> "was purged, and has been put back with its receipt. It is not sealed again.";
      case UNVOUCHED -> "was not written with this log's signing key, and is not sealed.";
    };
  }
}
