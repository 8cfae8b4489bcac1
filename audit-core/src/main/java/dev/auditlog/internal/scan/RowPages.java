package dev.auditlog.internal.scan;

import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Row;
import java.util.List;
import java.util.stream.Stream;

/** Whole rows, oldest first, in pages of bounded weight that are read as they are needed. */
public final class RowPages {
  private RowPages() {}

  private record Page(List<Row> rows, boolean last) {}

  public static Stream<List<Row>> of(AuditStore store, Condition condition, BatchSizer sizer) {
    return PagedStream.<Page>of(
            before -> {
              if (before != null && before.last) {
                return List.of();
              }
              Row after = before == null ? null : before.rows.get(before.rows.size() - 1);
              int limit = sizer.rows();
              List<Row> rows =
                  sizer.saw(
                      store.read(
                          tables -> {
                            EntryTable table = tables.entries();
                            return table.select(
                                RowOrder.OLDEST_FIRST.after(
                                    after, table.columns(), condition, limit),
                                BatchSizer.MAX_WEIGHT);
                          }));
              return List.of(new Page(rows, BatchSizer.isLast(rows, limit)));
            },
            1)
        .map(Page::rows);
  }
}
