package dev.auditlog.spi;

import java.util.EnumSet;
import java.util.List;

/**
 * Which rows to read. Immutable.
 *
 * @param columns the columns to read; the others are absent in the result
 * @param condition what the rows match
 * @param order the columns to sort by, all in one direction; it ends with time and id
 * @param ascending that direction
 * @param offset how many rows to skip
 * @param limit how many rows to return at most
 */
public record Selection(
    List<Column> columns,
    Condition condition,
    List<Column> order,
    boolean ascending,
    long offset,
    int limit) {
  /** The columns that every store has. {@link EntryTable#columns()} may list more. */
  public static final List<Column> WHOLE_ROW =
      List.copyOf(EnumSet.range(Column.TENANT, Column.RECEIPT));

  /** The order of the log itself. */
  public static final List<Column> BY_TIME = List.of(Column.OCCURRED_AT, Column.ID);

  /** Copies the lists. */
  public Selection {
    columns = List.copyOf(columns);
    order = List.copyOf(order);
  }
}
