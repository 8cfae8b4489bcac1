package dev.auditlog.query.internal;

import dev.auditlog.query.SortField;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Condition.Compare;
import dev.auditlog.spi.Condition.Relation;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A total order: a field, then time and id, all in one direction. */
record Order(SortField field, boolean ascending) {
  static final Order NEWEST_FIRST = new Order(SortField.TIME, false);
  static final Order OLDEST_FIRST = new Order(SortField.TIME, true);

  /** The text column that comes before time and id, if any. */
  @Nullable Column leading() {
    return switch (field) {
      case TIME -> null;
      case MODULE -> Column.MODULE;
      case ACTION -> Column.ACTION;
      case OUTCOME -> Column.OUTCOME;
      case ACTOR_ID -> Column.ACTOR_ID;
    };
  }

  Selection select(List<Column> columns, Condition condition, long offset, int limit) {
    Column leading = leading();
    List<Column> order =
        leading == null ? Selection.BY_TIME : List.of(leading, Column.OCCURRED_AT, Column.ID);
    return new Selection(columns, condition, order, ascending, offset, limit);
  }

  /** The rows that follow this one, of which only the columns of the order are read. */
  Condition after(Row last) {
    Condition later =
        beyond(
            Column.OCCURRED_AT, last.occurredAt(), new Compare(Column.ID, strictly(), last.id()));
    Column leading = leading();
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
    boolean optional = field == SortField.MODULE || field == SortField.ACTOR_ID;
    return optional && !ascending ? Condition.any(beyond, absent) : beyond;
  }

  // The first test stands alone so that every database can start its index scan there.
  private Condition beyond(Column column, Object value, Condition onTie) {
    return Condition.all(
        new Compare(column, ascending ? Relation.AT_LEAST : Relation.AT_MOST, value),
        Condition.any(new Compare(column, strictly(), value), onTie));
  }

  private Relation strictly() {
    return ascending ? Relation.GREATER : Relation.LESS;
  }
}
