package dev.auditlog.ledger.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.history.History;
import dev.auditlog.internal.history.LedgerHead;
import dev.auditlog.internal.history.LedgerState;
import dev.auditlog.internal.history.LedgerWatch;
import dev.auditlog.internal.leaf.Listed;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.SealedEntry;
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
  private final LedgerWatch watch;
  private final RowDecoder decoder;

  /** A page of the feed. */
  public record Page(List<SealedEntry> entries, long nextPosition, long expired)
      implements FeedPage {}

  /** An entry of the feed. */
  public record Item(long position, AuditEntry entry, Instant recordedAt, boolean imported)
      implements SealedEntry {}

  Feed(AuditStore store, LedgerWatch watch, RowDecoder decoder) {
    this.store = store;
    this.watch = watch;
    this.decoder = decoder;
  }

  /** Reads as far as the state's head. */
  FeedPage readAfter(LedgerState state, long position, int limit) {
    for (History history = state.history(); ; ) {
      try {
        return read(state.head(), history, position, limit);
      } catch (IntegrityException e) {
        // A purge since the state was read explains missing rows. Nothing else does.
        History newer = watch.current().history();
        if (newer.size() == history.size()) {
          throw e;
        }
        history = newer;
      }
    }
  }

  private FeedPage read(LedgerHead head, History history, long after, int limit) {
    List<Locator.Place> places = new ArrayList<>();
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
        Segment segment = watch.tree().segmentAt(position);
        List<Listed> lines = watch.tree().authentic(segment, head).lines();
        for (; position < segment.end() && places.size() < limit; position++) {
          if (history.purged().contains(position)) {
            expired++;
          } else {
            places.add(
                new Locator.Place(
                    segment.first(), position, lines.get((int) (position - segment.first()))));
          }
        }
      }
    }
    List<SealedEntry> entries = new ArrayList<>();
    new ListedRows(store).read(places, pairs -> entries.addAll(items(pairs)));
    return new Page(List.copyOf(entries), position - 1, expired);
  }

  private List<SealedEntry> items(List<ListedRows.Pair> pairs) {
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

  private static Row sealedRow(ListedRows.Pair pair) {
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
