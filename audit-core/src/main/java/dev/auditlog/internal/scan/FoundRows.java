package dev.auditlog.internal.scan;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One read by key, of bounded weight.
 *
 * @param keys how many of the keys, from the first, it has looked for
 */
public record FoundRows(int keys, List<Row> rows) {
  /** Looks for at least the first of the keys. */
  public static FoundRows first(AuditStore store, List<EntryKey> keys) {
    List<Row> rows = store.read(tables -> tables.entries().find(keys, BatchSizer.MAX_WEIGHT));
    if (BatchSizer.weight(rows) < BatchSizer.MAX_WEIGHT) {
      return new FoundRows(keys.size(), rows);
    }
    Set<EntryKey> unplaced = new HashSet<>(rows.stream().map(Row::key).toList());
    int looked = 0;
    while (looked < keys.size() && !unplaced.isEmpty()) {
      unplaced.remove(keys.get(looked++));
    }
    return new FoundRows(looked, rows);
  }

  /** The rows with these keys, each with nothing but its key and its receipt. */
  public static List<Row> references(AuditStore store, List<EntryKey> keys) {
    BatchSizer sizer = BatchSizer.growing();
    List<Row> references = new ArrayList<>();
    for (int from = 0; from < keys.size(); ) {
      FoundRows found =
          first(store, keys.subList(from, Math.min(keys.size(), from + sizer.rows())));
      for (Row row : sizer.saw(found.rows)) {
        references.add(
            Row.builder()
                .set(Column.OCCURRED_AT, row.occurredAt())
                .set(Column.ID, row.id())
                .set(Column.RECEIPT, row.get(Column.RECEIPT))
                .build());
      }
      from += found.keys;
    }
    return references;
  }
}
