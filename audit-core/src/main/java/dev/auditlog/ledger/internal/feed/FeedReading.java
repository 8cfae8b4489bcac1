package dev.auditlog.ledger.internal.feed;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.ledger.internal.state.SealedRowReader;
import dev.auditlog.ledger.internal.state.StoredTree;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads one page of the feed. Serves one thread, once. */
final class FeedReading {
  private static final long PAGE_WEIGHT = 4 * BatchSizer.MAX_WEIGHT;

  private final StoredTree tree;
  private final RowDecoder decoder;
  private final LedgerHead head;
  private final History history;
  private final SealedRowReader rows;
  private final List<SealedEntry> entries = new ArrayList<>();
  private final List<Feed.PassedOver> passedBefore = new ArrayList<>();
  private @Nullable Segment segment;
  private List<ReceiptLine> lines = List.of();
  private int read;
  private long weight;
  private long expired;
  private long damaged;

  FeedReading(AuditStore store, StoredTree tree, RowDecoder decoder, LedgerState state) {
    this.tree = tree;
    this.decoder = decoder;
    this.head = state.head();
    this.history = state.history();
    this.rows = new SealedRowReader(store);
  }

  Feed.Page page(long after, int limit, Predicate<Row> wanted) {
    // What was sealed before a new start of the ledger is sealed again after it.
    long position = Math.max(after + 1, history.recovery().origin());
    while (position < head.size() && read < limit && weight < PAGE_WEIGHT) {
      List<RowLocator.Place> places =
          placesFrom(position, Math.min(limit - read, rows.batchSize()));
      List<SealedRowReader.Pair> pairs = places.isEmpty() ? List.of() : rows.next(places);
      List<SealedRowReader.Pair> given = new ArrayList<>();
      for (SealedRowReader.Pair pair : pairs) {
        countPassedOver(position, pair.position());
        position = pair.position() + 1;
        if (isDeliverable(pair)) {
          read++;
          if (wanted.test(requireNonNull(pair.row()))) {
            given.add(pair);
            passedBefore.add(new Feed.PassedOver(expired, damaged));
          }
        }
      }
      add(given);
      if (pairs.isEmpty()) {
        countPassedOver(position, head.size());
        position = head.size();
      }
    }
    return new Feed.Page(
        List.copyOf(entries),
        position - 1,
        new Feed.PassedOver(expired, damaged),
        List.copyOf(passedBefore));
  }

  private List<RowLocator.Place> placesFrom(long from, int limit) {
    List<RowLocator.Place> places = new ArrayList<>();
    for (long position = nextEntry(from);
        position < head.size() && places.size() < limit;
        position = nextEntry(position + 1)) {
      if (segment == null || position < segment.first() || position >= segment.end()) {
        segment = tree.segmentAt(position);
        lines = tree.authentic(segment, head).lines();
      }
      places.add(
          new RowLocator.Place(
              segment.first(), position, lines.get((int) (position - segment.first()))));
    }
    return places;
  }

  /** The first position from this one on that should have a row. */
  private long nextEntry(long from) {
    for (long position = from; ; ) {
      long next =
          history
              .damage()
              .missing()
              .nextAbsent(history.own().nextAbsent(history.purged().nextAbsent(position)));
      if (next == position) {
        return position;
      }
      position = next;
    }
  }

  private void countPassedOver(long from, long until) {
    for (long position = from; position < until; ) {
      long purgedUntil = Math.min(history.purged().nextAbsent(position), until);
      if (purgedUntil > position) {
        expired += purgedUntil - position;
        position = purgedUntil;
      } else {
        damaged += history.damage().missing().contains(position++) ? 1 : 0;
      }
    }
  }

  private boolean isDeliverable(SealedRowReader.Pair pair) {
    Row row = pair.row();
    if (row != null && pair.line().matches(row)) {
      return true;
    }
    if (row == null
        ? history.purges().damagedRows().contains(pair.line().id())
        : history.damage().includes(row)) {
      damaged++;
      return false;
    }
    throw new IntegrityException(
        "Entry "
            + pair.line().id()
            + " at position "
            + pair.position()
            + (row == null
                ? " is missing, and no purge accounts for it"
                : " was changed after it was sealed")
            + ". Run ledger().verify(). To go on without it, acknowledge that, or read after that position.");
  }

  private void add(List<SealedRowReader.Pair> pairs) {
    List<Row> found = pairs.stream().<Row>map(pair -> requireNonNull(pair.row())).toList();
    List<AuditEntry> decoded = decoder.decode(found);
    for (int i = 0; i < found.size(); i++) {
      Row row = found.get(i);
      entries.add(
          new Feed.Item(
              pairs.get(i).position(),
              decoded.get(i),
              (Instant) requireNonNull(row.get(Column.RECORDED_AT)),
              Long.valueOf(1).equals(row.get(Column.IMPORTED))));
    }
    weight += BatchSizer.weight(found);
  }
}
