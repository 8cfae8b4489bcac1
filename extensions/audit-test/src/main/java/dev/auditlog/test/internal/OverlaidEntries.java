package dev.auditlog.test.internal;

import dev.auditlog.internal.scan.RowMatcher;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Group;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Some of a table's rows, and others from memory, for queries only.
 *
 * @param shown which of the table's rows are seen. None is among the added ones.
 */
record OverlaidEntries(EntryTable table, Condition shown, List<Row> added) implements EntryTable {
  @Override
  public List<Column> columns() {
    return table.columns();
  }

  @Override
  public List<Row> select(Selection selection) {
    int reach =
        (int)
            Math.min(
                Integer.MAX_VALUE,
                Math.min(selection.offset(), Integer.MAX_VALUE) + selection.limit());
    List<Row> stored =
        table.select(
            new Selection(
                selection.columns(),
                stored(selection.condition()),
                selection.order(),
                selection.ascending(),
                0,
                reach));
    Comparator<Row> order = byValues(selection.order());
    return Stream.concat(stored.stream(), matching(selection.condition()))
        .sorted(selection.ascending() ? order : order.reversed())
        .skip(selection.offset())
        .limit(selection.limit())
        .toList();
  }

  @Override
  public long count(Condition condition) {
    return table.count(stored(condition)) + matching(condition).count();
  }

  @Override
  public List<Group> groups(Condition condition, List<Column> columns, int limit) {
    Map<Row, Long> counts = new TreeMap<>(byValues(columns));
    table
        .groups(stored(condition), columns, Integer.MAX_VALUE)
        .forEach(group -> counts.put(group.values(), group.count()));
    matching(condition).forEach(row -> counts.merge(row, 1L, Long::sum));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Row, Long>comparingByValue().reversed())
        .limit(limit)
        .map(count -> new Group(count.getKey(), count.getValue()))
        .toList();
  }

  @Override
  public Map<LocalDate, Long> countByDay(Condition condition, ZoneOffset offset) {
    Map<LocalDate, Long> days = new TreeMap<>(table.countByDay(stored(condition), offset));
    matching(condition)
        .forEach(row -> days.merge(LocalDate.ofInstant(row.occurredAt(), offset), 1L, Long::sum));
    return days;
  }

  @Override
  public List<Row> find(Collection<EntryKey> keys) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Set<UUID> insert(List<Row> rows, UUID receipt) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int delete(Collection<EntryKey> keys) {
    throw new UnsupportedOperationException();
  }

  private Condition stored(Condition condition) {
    return Condition.all(condition, shown);
  }

  private Stream<Row> matching(Condition condition) {
    return added.stream().filter(row -> RowMatcher.holds(condition, row));
  }

  private static Comparator<Row> byValues(List<Column> columns) {
    return columns.stream()
        .map(
            column ->
                Comparator.comparing(
                    (Row row) -> Optional.ofNullable(row.get(column)),
                    (a, b) ->
                        a.isPresent() && b.isPresent()
                            ? RowMatcher.compare(column, a.get(), b.get())
                            : Boolean.compare(a.isPresent(), b.isPresent())))
        .reduce(Comparator::thenComparing)
        .orElseGet(() -> Comparator.comparingInt(row -> 0));
  }
}
