package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.internal.totals.Sums;
import dev.auditlog.internal.totals.Totals;
import dev.auditlog.internal.totals.TotalsWalk;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditScroll;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads the entries that match a condition and are visible, in one order. */
record EntryReader(QuerySource source, Condition filters, Order order) {
  /** What decoding does not need. The search columns can be several times the size of the rest. */
  private static final Set<Column> UNREAD = EnumSet.range(Column.RECORDED_AT, Column.RECEIPT);

  static List<Column> columns(EntryTable table) {
    return table.columns().stream().filter(column -> !UNREAD.contains(column)).toList();
  }

  /** The filters, and what retention lets a reader see now. It may use a connection. */
  Condition visible() {
    return Condition.all(filters, source.visible().among(filters));
  }

  AuditPage slice(long offset, int limit) {
    Condition condition = visible();

    List<Row> rows =
        source.query(
            table -> table.select(order.rows().select(columns(table), condition, offset, limit)));
    long seen = rows.isEmpty() ? 0 : offset + rows.size();
    boolean reachedEnd = rows.size() < limit && (offset == 0 || seen > 0);
    long total = reachedEnd ? seen : Math.max(seen, count(condition));
    return new CountedPage(decode(rows), total, offset, limit);
  }

  AuditScroll scroll(@Nullable String cursor, int size) {
    Row last = cursor == null ? null : Cursors.read(order, cursor);
    List<Row> rows = after(last, size == Integer.MAX_VALUE ? size : size + 1);
    if (rows.size() <= size) {
      return new KeyedPage(decode(rows), Optional.empty());
    }
    String next = Cursors.write(order, rows.get(size - 1));
    return new KeyedPage(decode(rows.subList(0, size)), Optional.of(next));
  }

  /** All entries, fetched as they are consumed. */
  Stream<AuditEntry> stream(BatchSizer sizer) {
    return StreamSupport.stream(new EntrySpliterator(this, sizer), false);
  }

  long count() {
    return count(visible());
  }

  private long count(Condition condition) {
    return withTotals(
            condition,
            walk -> {
              Sums sums = Sums.total();
              walk.add(sums).forEach(rest -> sums.addTotal(walk.entries().count(rest)));
              return Optional.of(sums.count());
            })
        .orElseGet(() -> source.query(table -> table.count(condition)));
  }

  /** An answer from the cached counts, if they can help with these filters. */
  <T> Optional<T> withTotals(Condition visible, Function<TotalsWalk, Optional<T>> work) {
    return Totals.covers(filters) && source.testHook().lens().isEmpty()
        ? source.totals().ask(visible, work)
        : Optional.empty();
  }

  Optional<AuditEntry> first() {
    return decode(after(null, 1)).stream().findFirst();
  }

  /** The rows that follow the given one, or the first if there is none. */
  List<Row> after(@Nullable Row last, int limit) {
    return after(last, limit, EntryTable::select);
  }

  /** As {@link #after}, but may end early where the rows are large. */
  List<Row> boundedAfter(@Nullable Row last, int limit) {
    return after(last, limit, (table, selection) -> table.select(selection, BatchSizer.MAX_WEIGHT));
  }

  List<AuditEntry> decode(List<Row> rows) {
    return rows.isEmpty() ? List.of() : List.copyOf(source.decoder().apply(rows));
  }

  /** Where the rules are many, it first tries whether the rows found without them will do. */
  private List<Row> after(
      @Nullable Row last, int limit, BiFunction<EntryTable, Selection, List<Row>> read) {
    Function<Condition, List<Row>> among =
        condition ->
            source.query(
                table ->
                    read.apply(table, order.rows().after(last, columns(table), condition, limit)));
    return source
        .visible()
        .shortcut(filters)
        .flatMap(
            passes ->
                Optional.of(among.apply(filters)).filter(rows -> rows.stream().allMatch(passes)))
        .orElseGet(() -> among.apply(visible()));
  }
}
