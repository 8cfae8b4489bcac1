package dev.auditlog.ledger.internal.sealing;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.tree.Merkle;
import dev.auditlog.ledger.internal.tree.SegmentNodes;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Segment;
import dev.auditlog.spi.Tables;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One step of the ledger, ready to commit: a segment of receipts, or of one history record.
 *
 * <p>Replacing the head comes first and is the only guard. Of two steps from one state, on whatever
 * nodes, one commits; so no receipt is sealed twice, and no purge slips past a new hold.
 */
public record LedgerAppend(
    LedgerState from,
    LedgerState to,
    Segment segment,
    List<UUID> receipts,
    @Nullable HistoryRow record) {
  static LedgerAppend sealing(LedgerState from, SegmentContent content, @Nullable Signer signer) {
    SegmentNodes nodes = SegmentNodes.of(from.head().frontier(), content.hashes());
    Segment segment =
        new Segment(
            from.size(),
            content.lines().size(),
            nodes.bytes(),
            content.bytes(),
            content.earliest());
    LedgerState to =
        new LedgerState(LedgerHead.of(nodes.after(), from.history(), signer), from.history());
    return new LedgerAppend(from, to, segment, content.receiptIds(), null);
  }

  static LedgerAppend recording(LedgerState from, AuditEntry entry, @Nullable Signer signer) {
    HistoryRow record =
        new HistoryRow(from.head().historySize() + 1, from.size(), entry.id(), entry.toJson());
    SegmentNodes nodes =
        SegmentNodes.of(from.head().frontier(), List.of(Merkle.leafHash(Leaves.of(record))));
    History history = from.history().with(record);
    LedgerState to = new LedgerState(LedgerHead.of(nodes.after(), history, signer), history);
    return new LedgerAppend(
        from, to, new Segment(from.size(), 1, nodes.bytes(), null, null), List.of(), record);
  }

  /** Writes the step. False, with nothing written, if another step came first. */
  public boolean applyTo(Tables tables) {
    if (!tables.ledger().replaceHead(from.size(), to.head().stored())) {
      return false;
    }
    tables.ledger().insertSegment(segment);
    if (record != null) {
      tables.ledger().insertHistory(record);
    } else {
      tables.receipts().markSealed(receipts, segment.first());
    }
    return true;
  }
}
