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
      List<EntryKey> keys = part.stream().map(place -> place.line().key()).toList();
      Map<UUID, Row> rows = new HashMap<>();
      budget
          .saw(store.read(tables -> tables.entries().find(keys)))
          .forEach(row -> rows.put(row.id(), row));
      each.accept(
          part.stream()
              .map(place -> new Pair(place.position(), place.line(), rows.get(place.line().id())))
              .toList());
      from += part.size();
    }
  }
}
