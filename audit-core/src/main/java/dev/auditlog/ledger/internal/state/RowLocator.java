package dev.auditlog.ledger.internal.state;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.support.BoundedCache;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds where rows are sealed: row to receipt, receipt to segment. A damaged segment costs only its
 * own rows, which have no place. Serves one thread.
 */
public final class RowLocator {
  private final AuditStore store;
  private final StoredTree tree;
  private final long origin;
  private final Function<Segment, Optional<SegmentContent>> reader;
  private final BoundedCache<Long, Map<UUID, Place>> segments = new BoundedCache<>(8);
  private final Set<Long> damaged = new HashSet<>();

  /** A receipt's line, and the first position of its segment, and its own. */
  public record Place(long segment, long position, ReceiptLine line) {}

  /**
   * Where rows are.
   *
   * @param places by id, the place of each row that the sealed receipt it names does list
   * @param unreadable by id, the damaged segment that each of some others is noted in
   */
  public record Located(Map<UUID, Place> places, Map<UUID, Long> unreadable) {}

  private RowLocator(
      AuditStore store,
      StoredTree tree,
      long origin,
      Function<Segment, Optional<SegmentContent>> reader) {
    this.store = store;
    this.tree = tree;
    this.origin = origin;
    this.reader = reader;
  }

  /**
   * Takes segments from the origin on as the reader gives them, for a caller that checks them
   * itself.
   */
  public static RowLocator trusting(
      AuditStore store,
      StoredTree tree,
      long origin,
      Function<Segment, Optional<SegmentContent>> reader) {
    return new RowLocator(store, tree, origin, reader);
  }

  /** Finds only what is in the state's tree. */
  public static RowLocator within(AuditStore store, StoredTree tree, LedgerState state) {
    return new RowLocator(
        store,
        tree,
        state.history().recovery().origin(),
        segment ->
            segment.first() >= state.size() || segment.receipts() == null
                ? Optional.empty()
                : Optional.of(tree.authentic(segment, state.head())));
  }

  public Located locate(List<Row> rows) {
    if (rows.isEmpty()) {
      return new Located(Map.of(), Map.of());
    }
    Set<UUID> receipts = rows.stream().map(RowLocator::receiptOf).collect(Collectors.toSet());
    Map<UUID, Long> sealedIn = store.read(tables -> tables.receipts().segmentsOf(receipts));
    Map<Long, List<Row>> bySegment =
        rows.stream()
            .filter(row -> sealedIn.getOrDefault(receiptOf(row), Long.MIN_VALUE) >= origin)
            .collect(
                Collectors.groupingBy(
                    row -> requireNonNull(sealedIn.get(receiptOf(row))),
                    TreeMap::new,
                    Collectors.toList()));
    Located located = new Located(new HashMap<>(), new HashMap<>());
    bySegment.forEach(
        (first, inSegment) -> {
          Map<UUID, Place> lines = lines(first);
          for (Row row : inSegment) {
            Place place = lines.get(row.id());
            if (damaged.contains(first)) {
              located.unreadable.put(row.id(), first);
            } else if (place != null && place.line().receipt().equals(receiptOf(row))) {
              located.places.put(row.id(), place);
            }
          }
        });
    return located;
  }

  public static UUID receiptOf(Row row) {
    return row.get(Column.RECEIPT) instanceof UUID receipt ? receipt : new UUID(0, 1);
  }

  private Map<UUID, Place> lines(long first) {
    Map<UUID, Place> places = segments.get(first);
    if (places == null) {
      places = read(first);
      segments.put(first, places);
    }
    return places;
  }

  private Map<UUID, Place> read(long first) {
    try {
      Map<UUID, Place> places = new HashMap<>();
      Segment segment = tree.segmentAt(first);
      long position = segment.first();
      for (ReceiptLine line : reader.apply(segment).map(SegmentContent::lines).orElse(List.of())) {
        places.put(line.id(), new Place(segment.first(), position++, line));
      }
      return places;
    } catch (IntegrityException e) {
      damaged.add(first);
      return Map.of();
    }
  }
}
