package dev.auditlog.internal.scan;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A total order of rows, and paging through it by key. It does not trust that a row's id agrees
 * with its time.
 *
 * @param leading the text column that comes before time and id, if any
 * @param ascending the direction of all those columns
 */
public record RowOrder(@Nullable Column leading, boolean ascending) {
  public static final RowOrder OLDEST_FIRST = new RowOrder(null, true);

  /** The oldest row that matches, with only its key. */
  public static Optional<Row> oldest(AuditStore store, Condition condition) {
    Selection first = OLDEST_FIRST.select(Selection.BY_TIME, condition, 0, 1);
    return store.read(tables -> tables.entries().select(first)).stream().findFirst();
  }

  public Selection select(List<Column> columns, Condition condition, long offset, int limit) {
    List<Column> order =
        leading == null ? Selection.BY_TIME : List.of(leading, Column.OCCURRED_AT, Column.ID);
    return new Selection(columns, condition, order, ascending, offset, limit);
  }

  /** The page after a row, of which only the order's columns are read; with no row, the first. */
  public Selection after(@Nullable Row last, List<Column> columns, Condition condition, int limit) {
    return select(
        columns, last == null ? condition : Condition.all(condition, follows(last)), 0, limit);
  }

  private Condition follows(Row last) {
    Condition later =
        beyond(
            Column.OCCURRED_AT,
            last.occurredAt(),
            new Condition.Compare(Column.ID, strictly(), last.id()));
    if (leading == null) {
      return later;
    }
    Condition absent = new Condition.Absent(leading);
    String value = last.text(leading);
    if (value == null) {
      return ascending
          ? Condition.any(new Condition.Not(absent), later)
          : Condition.all(absent, later);
    }
    Condition beyond = beyond(leading, value, later);
    boolean optional = leading == Column.MODULE || leading == Column.ACTOR_ID;
    return optional && !ascending ? Condition.any(beyond, absent) : beyond;
  }

  // The first test stands alone so that every database can start its index scan there.
  private Condition beyond(Column column, Object value, Condition onTie) {
    return Condition.all(
        new Condition.Compare(
            column, ascending ? Condition.Relation.AT_LEAST : Condition.Relation.AT_MOST, value),
        Condition.any(new Condition.Compare(column, strictly(), value), onTie));
  }

  private Condition.Relation strictly() {
    return ascending ? Condition.Relation.GREATER : Condition.Relation.LESS;
  }
}
