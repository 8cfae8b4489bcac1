package dev.auditlog.internal.totals;

import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.spi.Head;
import dev.auditlog.spi.LedgerTables;
import dev.auditlog.spi.Segment;

/**
 * A place in the ledger. Immutable.
 *
 * @param segment the first position of the last segment before it, or -1 in an empty ledger
 * @param digest from that segment's hashes, which a ledger that was restored or started anew does
 *     not have
 * @param historySize how many history records come before it
 */
record LedgerMark(long segment, long digest, long historySize) {
  static final LedgerMark START = new LedgerMark(-1, 0, 0);

  static LedgerMark endOf(LedgerTables ledger) {
    return ledger.head().map(head -> at(head, ledger)).orElse(START);
  }

  static LedgerMark at(Head head, LedgerTables ledger) {
    long historySize = LedgerHead.read(head).historySize();
    return ledger.segmentAt(head.size() - 1).map(last -> after(last, historySize)).orElse(START);
  }

  static LedgerMark after(Segment segment, long historySize) {
    return new LedgerMark(
        segment.first(), CountedSpan.hash(segment.nodes()).getMostSignificantBits(), historySize);
  }

  boolean follows(Segment other) {
    return equals(after(other, historySize));
  }
}
