package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;

/** The entry table's columns in SQL. */
public final class Columns {
  private static final List<String> NAMES =
      Selection.WHOLE_ROW.stream().map(column -> column.name().toLowerCase(Locale.ROOT)).toList();

  /** All names, in the order of {@link Selection#WHOLE_ROW}, which ends with the receipt. */
  public static final String ALL = String.join(", ", NAMES);

  /** A parameter for each. */
  public static final String PARAMETERS = "(" + Sql.repeat("?", ", ", NAMES.size()) + ")";

  private static final Set<Column> NEVER_ABSENT =
      EnumSet.of(Column.TENANT, Column.OCCURRED_AT, Column.ID, Column.ACTION, Column.OUTCOME);

  private Columns() {}

  @SuppressWarnings("EnumOrdinal") // NAMES is made from the same enum.
  public static String name(Column column) {
    return NAMES.get(column.ordinal());
  }

  public static String selected(Dialect dialect, List<Column> columns) {
    StringJoiner list = new StringJoiner(", ").setEmptyValue("1");
    columns.forEach(column -> list.add(dialect.selected(name(column), column.type())));
    return list.toString();
  }

  static String sortKey(Dialect dialect, Column column, boolean ascending) {
    String key =
        column.type() == Column.Type.TEXT ? dialect.byCodePoint(name(column)) : name(column);
    // A needless NULLS clause would keep PostgreSQL from reading in index order.
    return NEVER_ABSENT.contains(column)
        ? key + (ascending ? "" : " DESC")
        : dialect.nullsLowest(key, ascending);
  }

  public static Row read(Dialect dialect, ResultSet results, List<Column> columns)
      throws SQLException {
    Row.Builder row = Row.builder();
    int index = 1;
    for (Column column : columns) {
      row.set(column, dialect.read(results, index++, column.type()));
    }
    return row.build();
  }

  /** Binds a whole row after {@code bound} other parameters, and returns the new count. */
  public static int bind(
      Dialect dialect, PreparedStatement statement, int bound, Row row, UUID receipt)
      throws SQLException {
    int index = bound;
    for (Column column : Selection.WHOLE_ROW) {
      dialect.bind(
          statement, ++index, column.type(), column == Column.RECEIPT ? receipt : row.get(column));
    }
    return index;
  }
}
