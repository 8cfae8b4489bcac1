package dev.auditlog.ledger.internal.state;

import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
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

  public void read(List<RowLocator.Place> places, Consumer<List<Pair>> each) {
    for (int from = 0; from < places.size(); ) {
      List<RowLocator.Place> part =
          places.subList(from, Math.min(places.size(), from + sizer.rows()));
      each.accept(pair(part, sizer.saw(find(part))));
      from += part.size();
    }
  }

  /** For places that are few enough already. Any thread may call this. */
  public List<Pair> readAtOnce(List<RowLocator.Place> places) {
    return pair(places, find(places));
  }

  private List<Row> find(List<RowLocator.Place> places) {
    List<EntryKey> keys = places.stream().map(place -> place.line().key()).toList();
    return store.read(tables -> tables.entries().find(keys));
  }

  private static List<Pair> pair(List<RowLocator.Place> places, List<Row> found) {
    Map<UUID, Row> rows = new HashMap<>(2 * found.size());
    found.forEach(row -> rows.put(row.id(), row));
    return places.stream()
        .map(place -> new Pair(place.position(), place.line(), rows.get(place.line().id())))
        .toList();
  }
}
