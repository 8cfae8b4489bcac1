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
import java.util.stream.Collectors;

/** The entry table's columns in SQL. */
public final class Columns {
  /** All that a schema may have. */
  public static final List<Column> ALL = List.of(Column.values());

  private static final List<Column> LATER = ALL.subList(Selection.WHOLE_ROW.size(), ALL.size());
  private static final List<String> NAMES =
      ALL.stream().map(column -> column.name().toLowerCase(Locale.ROOT)).toList();

  private static final Set<Column> NEVER_ABSENT =
      EnumSet.of(Column.TENANT, Column.OCCURRED_AT, Column.ID, Column.ACTION, Column.OUTCOME);

  private Columns() {}

  @SuppressWarnings("EnumOrdinal") // NAMES is made from the same enum.
  public static String name(Column column) {
    return NAMES.get(column.ordinal());
  }

  /**
   * The columns to insert. Rows that use none of the later ones go as they do on the first schema.
   */
  public static List<Column> of(List<Row> rows) {
    for (Row row : rows) {
      for (Column column : LATER) {
        if (row.get(column) != null) {
          return ALL;
        }
      }
    }
    return Selection.WHOLE_ROW;
  }

  public static String names(List<Column> columns) {
    return columns.stream().map(Columns::name).collect(Collectors.joining(", "));
  }

  /** A parameter for each, in brackets. */
  public static String parameters(List<Column> columns) {
    return "(" + Sql.repeat("?", ", ", columns.size()) + ")";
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

  /** Binds rows after {@code bound} other parameters. */
  public static void bind(
      Dialect dialect,
      PreparedStatement statement,
      int bound,
      List<Column> columns,
      List<Row> rows,
      UUID receipt)
      throws SQLException {
    int index = bound;
    for (Row row : rows) {
      for (Column column : columns) {
        dialect.bind(
            statement,
            ++index,
            column.type(),
            column == Column.RECEIPT ? receipt : row.get(column));
      }
    }
  }
}
