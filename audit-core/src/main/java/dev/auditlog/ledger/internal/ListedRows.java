package dev.auditlog.ledger.internal;

import dev.auditlog.internal.leaf.Listed;
import dev.auditlog.internal.row.RowBudget;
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
final class ListedRows {
  private final AuditStore store;
  private final RowBudget budget = new RowBudget();

  /** A line of a receipt, and the row that now has its key, if any. */
  record Pair(long position, Listed line, @Nullable Row row) {}

  ListedRows(AuditStore store) {
    this.store = store;
  }

  void read(List<Locator.Place> places, Consumer<List<Pair>> each) {
    for (int from = 0; from < places.size(); ) {
      List<Locator.Place> part =
          places.subList(from, Math.min(places.size(), from + budget.rows()));
      each.accept(pair(part, budget.saw(find(part))));
      from += part.size();
    }
  }

  /** For places that are few enough already. Any thread may call this. */
  List<Pair> readAtOnce(List<Locator.Place> places) {
    return pair(places, find(places));
  }

  private List<Row> find(List<Locator.Place> places) {
    List<EntryKey> keys = places.stream().map(place -> place.line().key()).toList();
    return store.read(tables -> tables.entries().find(keys));
  }

  private static List<Pair> pair(List<Locator.Place> places, List<Row> found) {
    Map<UUID, Row> rows = new HashMap<>(2 * found.size());
    found.forEach(row -> rows.put(row.id(), row));
    return places.stream()
        .map(place -> new Pair(place.position(), place.line(), rows.get(place.line().id())))
        .toList();
  }
}
