package dev.auditlog.ledger.internal.feed;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.ledger.internal.state.SealedRowReader;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads entries in sealed order, each checked against the tree. Thread-safe. */
public final class Feed {
  private final AuditStore store;
  private final LedgerTracker tracker;
  private final RowDecoder decoder;

  /** A page of the feed. */
  public record Page(List<SealedEntry> entries, long nextPosition, long expired)
      implements FeedPage {}

  /** An entry of the feed. */
  public record Item(long position, AuditEntry entry, Instant recordedAt, boolean imported)
      implements SealedEntry {}

  public Feed(AuditStore store, LedgerTracker tracker, RowDecoder decoder) {
    this.store = store;
    this.tracker = tracker;
    this.decoder = decoder;
  }

  /** Reads as far as the state's head. */
  public FeedPage readAfter(LedgerState state, long position, int limit) {
    for (History history = state.history(); ; ) {
      try {
        return read(state.head(), history, position, limit);
      } catch (IntegrityException e) {
        // A purge since the state was read explains missing rows. Nothing else does.
        History newer = tracker.current().history();
        if (newer.size() == history.size()) {
          throw e;
        }
        history = newer;
      }
    }
  }

  private FeedPage read(LedgerHead head, History history, long after, int limit) {
    List<RowLocator.Place> places = new ArrayList<>();
    long expired = 0;
    long position = after + 1;
    while (position < head.size() && places.size() < limit) {
      if (history.purged().contains(position)) {
        long end = Math.min(history.purged().nextAbsent(position), head.size());
        expired += end - position;
        position = end;
      } else if (history.own().contains(position)) {
        position++;
      } else {
        Segment segment = tracker.tree().segmentAt(position);
        List<ReceiptLine> lines = tracker.tree().authentic(segment, head).lines();
        for (; position < segment.end() && places.size() < limit; position++) {
          if (history.purged().contains(position)) {
            expired++;
          } else {
            places.add(
                new RowLocator.Place(
                    segment.first(), position, lines.get((int) (position - segment.first()))));
          }
        }
      }
    }
    List<SealedEntry> entries = new ArrayList<>();
    new SealedRowReader(store).read(places, pairs -> entries.addAll(items(pairs)));
    return new Page(List.copyOf(entries), position - 1, expired);
  }

  private List<SealedEntry> items(List<SealedRowReader.Pair> pairs) {
    List<Row> rows = pairs.stream().map(Feed::sealedRow).toList();
    List<AuditEntry> entries = decoder.decode(rows);
    return IntStream.range(0, rows.size())
        .<SealedEntry>mapToObj(
            i ->
                new Item(
                    pairs.get(i).position(),
                    entries.get(i),
                    (Instant) requireNonNull(rows.get(i).get(Column.RECORDED_AT)),
                    Long.valueOf(1).equals(rows.get(i).get(Column.IMPORTED))))
        .toList();
  }

  private static Row sealedRow(SealedRowReader.Pair pair) {
    Row row = pair.row();
    if (row == null || !pair.line().matches(row)) {
      throw new IntegrityException(
          "Entry "
              + pair.line().id()
              + " at position "
              + pair.position()
              + (row == null
                  ? " is missing, and no purge accounts for it"
                  : " was changed after it was sealed")
              + ". Run ledger().verify(). To go on without it, read after that position.");
    }
    return row;
  }
}
