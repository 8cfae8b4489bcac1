package dev.auditlog.ledger.internal.state;

import static java.util.Objects.requireNonNull;

import dev.auditlog.internal.support.BoundedCache;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds where rows are sealed: row to receipt, receipt to segment. Serves one thread. */
public final class RowLocator {
  private final AuditStore store;
  private final StoredTree tree;
  private final Function<Segment, Optional<SegmentContent>> reader;
  private final BoundedCache<Long, Map<UUID, Place>> segments = new BoundedCache<>(8);

  /** A receipt's line, and the first position of its segment, and its own. */
  public record Place(long segment, long position, ReceiptLine line) {}

  private RowLocator(
      AuditStore store, StoredTree tree, Function<Segment, Optional<SegmentContent>> reader) {
    this.store = store;
    this.tree = tree;
    this.reader = reader;
  }

  /** Does not check segments against the tree, for a caller that checks them itself. */
  public static RowLocator trusting(AuditStore store, StoredTree tree) {
    return new RowLocator(store, tree, SegmentContent::read);
  }

  /** Finds only what is in the head's tree. */
  public static RowLocator within(AuditStore store, StoredTree tree, LedgerHead head) {
    return new RowLocator(
        store,
        tree,
        segment ->
            segment.first() >= head.size() || segment.receipts() == null
                ? Optional.empty()
                : Optional.of(tree.authentic(segment, head)));
  }

  /** By id, the place of each row that the sealed receipt it names does list. */
  public Map<UUID, Place> locate(List<Row> rows) {
    Set<UUID> receipts = rows.stream().map(RowLocator::receiptOf).collect(Collectors.toSet());
    Map<UUID, Long> sealedIn = store.read(tables -> tables.receipts().segmentsOf(receipts));
    Map<Long, List<Row>> bySegment =
        rows.stream()
            .filter(row -> sealedIn.containsKey(receiptOf(row)))
            .collect(
                Collectors.groupingBy(
                    row -> requireNonNull(sealedIn.get(receiptOf(row))),
                    TreeMap::new,
                    Collectors.toList()));
    Map<UUID, Place> places = new HashMap<>();
    bySegment.forEach(
        (first, inSegment) -> {
          Map<UUID, Place> lines = lines(first);
          for (Row row : inSegment) {
            Place place = lines.get(row.id());
            if (place != null && place.line().receipt().equals(receiptOf(row))) {
              places.put(row.id(), place);
            }
          }
        });
    return places;
  }

  public static UUID receiptOf(Row row) {
    return row.get(Column.RECEIPT) instanceof UUID receipt ? receipt : new UUID(0, 1);
  }

  private Map<UUID, Place> lines(long first) {
    Map<UUID, Place> places = segments.get(first);
    if (places == null) {
      places = new HashMap<>();
      Segment segment = tree.segmentAt(first);
      long position = segment.first();
      for (ReceiptLine line : reader.apply(segment).map(SegmentContent::lines).orElse(List.of())) {
        places.put(line.id(), new Place(segment.first(), position++, line));
      }
      segments.put(first, places);
    }
    return places;
  }
}
