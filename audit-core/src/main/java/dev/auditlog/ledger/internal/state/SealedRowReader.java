package dev.auditlog.ledger.internal.state;

import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.internal.scan.FoundRows;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads the rows that receipts list, a bounded weight at a time. Serves one thread. */
public final class SealedRowReader {
  private final AuditStore store;
  private final BatchSizer sizer = BatchSizer.growing();

  /** A line of a receipt, and the row that now has its key, if any. */
  public record Pair(long position, ReceiptLine line, @Nullable Row row) {}

  public SealedRowReader(AuditStore store) {
    this.store = store;
  }

  /** How many places are worth passing to {@link #readFirst}. */
  public int batchSize() {
    return sizer.rows();
  }

  /** The pairs for the first of the places: at least one, and as many as memory allows. */
  public List<Pair> next(List<RowLocator.Place> places) {
    return saw(readFirst(places.subList(0, Math.min(places.size(), sizer.rows()))));
  }

  /** As {@link #next}, for places that are few enough already. Any thread may call this. */
  public List<Pair> readFirst(List<RowLocator.Place> places) {
    FoundRows found =
        FoundRows.first(store, places.stream().map(place -> place.line().key()).toList());
    Map<UUID, Row> rows = new HashMap<>(2 * found.rows().size());
    found.rows().forEach(row -> rows.put(row.id(), row));
    return places.subList(0, found.keys()).stream()
        .map(place -> new Pair(place.position(), place.line(), rows.get(place.line().id())))
        .toList();
  }

  /** Notes what {@link #readFirst} gave, and passes it on. */
  public List<Pair> saw(List<Pair> pairs) {
    sizer.saw(pairs.stream().map(Pair::row).filter(Objects::nonNull).toList());
    return pairs;
  }
}
