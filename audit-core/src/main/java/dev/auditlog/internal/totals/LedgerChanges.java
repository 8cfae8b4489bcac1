package dev.auditlog.internal.totals;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.ledger.internal.history.TouchedTimes;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.spi.Head;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.LedgerTables;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.ReceiptTable;
import dev.auditlog.spi.Segment;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The times of the entries that were sealed or removed between two marks. Immutable.
 *
 * @param checkpoint the head's at the second mark, or empty text if that mark may not be the
 *     ledger's end
 */
record LedgerChanges(
    LedgerMark since, LedgerMark reached, String checkpoint, TimeRanges added, TimeRanges removed) {
  private static final int SEGMENTS_A_READ = 16;
  private static final int RECORDS_A_READ = 20;
  private static final int RECEIPTS_A_READ = 200;
  private static final int MOST_WAITING = 20_000;

  static LedgerChanges since(LedgerMark mark) {
    return new LedgerChanges(mark, mark, "", TimeRanges.NONE, TimeRanges.NONE);
  }

  /**
   * The times of the entries that wait to be sealed. Read them before the ledger, to which they may
   * move. All times, if there are over about so many receipts.
   */
  static TimeRanges waiting(ReceiptTable receipts, long most) {
    TimeRanges times = TimeRanges.NONE;
    UUID after = null;
    for (int read = 0; read <= Math.min(most, MOST_WAITING); read += RECEIPTS_A_READ) {
      List<Receipt> page = receipts.waiting(after, RECEIPTS_A_READ);
      times =
          times.plus(timesOf(page.stream().flatMap(receipt -> Receipts.lines(receipt).stream())));
      if (page.size() < RECEIPTS_A_READ) {
        return times;
      }
      after = page.get(page.size() - 1).id();
    }
    return TimeRanges.ALL;
  }

  boolean isCurrent() {
    return !checkpoint.isEmpty();
  }

  TimeRanges all() {
    return added.plus(removed);
  }

  /**
   * These and the later changes, as far as about so many segments go.
   *
   * @throws IntegrityException if the head is damaged
   */
  LedgerChanges readOn(LedgerTables ledger, long mostSegments) {
    Head head = ledger.head().orElse(null);
    if (head == null) {
      return everything(LedgerMark.START, "none");
    }
    if (head.checkpoint().equals(checkpoint)) {
      return this;
    }
    long historySize = LedgerHead.read(head).historySize();
    try {
      return readTo(head, historySize, ledger, mostSegments);
    } catch (IntegrityException e) {
      return everything(LedgerMark.at(head, ledger), head.checkpoint());
    }
  }

  private LedgerChanges readTo(
      Head head, long historySize, LedgerTables ledger, long mostSegments) {
    Iterator<Segment> segments =
        PagedStream.<Segment>of(
                last ->
                    ledger.segmentsFrom(
                        last == null ? reached.segment() : last.first() + 1, SEGMENTS_A_READ),
                SEGMENTS_A_READ)
            .iterator();
    LedgerMark mark = reached;
    long end = 0;
    if (reached.segment() >= 0) {
      Segment last = next(segments, reached.segment());
      if (!reached.follows(last)
          || last.end() > head.size()
          || historySize < reached.historySize()) {
        throw broken();
      }
      end = last.end();
    }
    TimeRanges times = added;
    for (long read = 0; end < head.size(); read++) {
      if (read == mostSegments) {
        return new LedgerChanges(since, mark, "", times, removed);
      }
      Segment segment = next(segments, end);
      // One with no receipts is a history record, or has been purged, which a record says.
      times =
          times.plus(
              timesOf(
                  SegmentContent.read(segment).stream()
                      .flatMap(content -> content.lines().stream())));
      mark = LedgerMark.after(segment, reached.historySize());
      end = segment.end();
    }
    TimeRanges gone =
        historySize == reached.historySize()
            ? removed
            : PagedStream.<HistoryRow>of(
                    last ->
                        ledger.historyAfter(
                            last == null ? reached.historySize() : last.number(), RECORDS_A_READ),
                    RECORDS_A_READ)
                .takeWhile(row -> row.number() <= historySize)
                .map(TouchedTimes::of)
                .reduce(removed, TimeRanges::plus);
    return new LedgerChanges(
        since,
        new LedgerMark(mark.segment(), mark.digest(), historySize),
        head.checkpoint(),
        times,
        gone);
  }

  private LedgerChanges everything(LedgerMark end, String endCheckpoint) {
    return new LedgerChanges(since, end, endCheckpoint, added, TimeRanges.ALL);
  }

  private static Segment next(Iterator<Segment> segments, long first) {
    Segment segment = segments.hasNext() ? segments.next() : null;
    if (segment == null || segment.first() != first || segment.size() < 1) {
      throw broken();
    }
    return segment;
  }

  private static TimeRanges timesOf(Stream<ReceiptLine> lines) {
    return TimeRanges.around(lines.map(line -> line.key().occurredAt()));
  }

  private static IntegrityException broken() {
    return new IntegrityException("The ledger does not go on from the totals' mark.");
  }
}
