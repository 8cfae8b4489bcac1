package dev.auditlog.jdbc.internal.table;

import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads rows up to a weight. Drivers fetch a whole result before they hand over its first row, so
 * the statement itself leaves large values out, and the rows that have one are then read one by
 * one.
 */
final class BoundedRead {
  private static final List<Column> LARGE = List.of(Column.DETAILS, Column.CHANGES, Column.TERMS);

  /** Stands for a large value. A row that really holds it is only read twice. */
  private static final String LEFT_OUT = "?";

  private static final long LEAST_LENGTH = 2000;

  private final long maxWeight;
  private final long longest;
  private boolean missedRow;

  BoundedRead(long maxWeight, int rows) {
    this.maxWeight = maxWeight;
    this.longest = Math.max(LEAST_LENGTH, 2 * (maxWeight / Math.max(rows, 1)));
  }

  /** What to select for a column, given the database's function for a text's length. */
  String selected(Column column, String length) {
    String name = Columns.name(column);
    return "CASE WHEN "
        + length
        + "("
        + name
        + ") > "
        + longest
        + " THEN '"
        + LEFT_OUT
        + "' ELSE "
        + name
        + " END AS "
        + name;
  }

  static boolean mayBeLarge(Column column) {
    return LARGE.contains(column);
  }

  /** The first rows, whole, until they have the weight. */
  List<Row> complete(List<Row> partial, Function<Row, List<Row>> reread) {
    List<Row> rows = new ArrayList<>(partial.size());
    long weight = 0;
    for (int i = 0; i < partial.size() && weight < maxWeight; i++) {
      Row row = partial.get(i);
      List<Row> whole =
          LARGE.stream().map(row::get).anyMatch(LEFT_OUT::equals)
              ? reread.apply(row)
              : List.of(row);
      missedRow |= whole.isEmpty();
      rows.addAll(whole);
      weight += EntryStatements.weight(whole);
    }
    return rows;
  }

  /** Whether a row was deleted between its two reads. */
  boolean missedRow() {
    return missedRow;
  }
}
