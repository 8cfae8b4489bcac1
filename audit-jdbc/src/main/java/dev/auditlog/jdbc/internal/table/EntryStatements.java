package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.SqlErrors;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ways to the entry table that a database can do better than standard SQL. These defaults run
 * one prepared statement for each row, which is the fastest way where there are no round trips.
 */
public class EntryStatements {
  protected static final String BY_KEY = "occurred_at = ? AND id = ?";

  protected final Session session;
  protected final Dialect dialect;
  protected final String table;
  protected final List<Column> wholeRow;
  private @Nullable BoundedRead bound;

  public EntryStatements(Session session) {
    this.session = session;
    this.dialect = session.dialect();
    this.table = session.table("entry");
    this.wholeRow = session.parts().columns();
  }

  /** Runs an INSERT of one row, and tells whether its key was new. */
  public static boolean inserted(PreparedStatement statement) throws SQLException {
    try {
      return statement.executeUpdate() > 0;
    } catch (SQLException e) {
      if (SqlErrors.isDuplicate(e)) {
        return false;
      }
      throw e;
    }
  }

  /** Inserts at least one row, and returns the ids that existed. */
  protected Set<UUID> insert(List<Row> rows, UUID receipt) {
    List<Column> columns = Columns.of(rows);
    String sql = dialect.unlessPresent(insertInto(columns) + values(columns, 1));
    return session.statement(
        sql,
        0,
        statement -> {
          Set<UUID> existing = new HashSet<>();
          for (Row row : rows) {
            Columns.bind(dialect, statement, 0, columns, List.of(row), receipt);
            if (!inserted(statement)) {
              existing.add(row.id());
            }
          }
          return existing;
        });
  }

  /** Finds rows by a statement's worth of distinct keys, in order of time. */
  protected List<Row> find(List<EntryKey> keys) {
    return session.statement(
        selectRows() + " WHERE " + BY_KEY,
        0,
        statement -> {
          List<Row> rows = new ArrayList<>();
          for (EntryKey key : keys) {
            bind(statement, key);
            rows.addAll(Session.all(statement, this::row));
          }
          return rows;
        });
  }

  /** Deletes rows by a statement's worth of distinct keys. */
  protected int delete(List<EntryKey> keys) {
    return session.statement(
        "DELETE FROM " + table + " WHERE " + BY_KEY,
        64L * keys.size(),
        statement -> runForEach(statement, keys));
  }

  /**
   * Runs a change that takes a time and an id for each key, and returns how many rows it touched.
   */
  final int runForEach(PreparedStatement statement, List<EntryKey> keys) throws SQLException {
    for (EntryKey key : keys) {
      bind(statement, key);
      statement.addBatch();
    }
    return IntStream.of(statement.executeBatch()).sum();
  }

  /** Adds a test that the column has one of two or more values. */
  protected void in(Sql sql, Column column, List<?> values) {
    sql.add(Columns.name(column)).in(column.type(), values);
  }

  /** What follows the table's name to make a planner without statistics take the index. */
  protected String hint(EntryIndex index) {
    return "";
  }

  /** Whether the index gives the order only if ORDER BY also names its leading columns. */
  protected boolean ordersByWholeIndex() {
    return false;
  }

  /** Whether a WITH clause is worked out once, however often it is used. */
  protected boolean keepsCommonTables() {
    return false;
  }

  /** The cheapest function for a text's length, in bytes or characters, if one is known. */
  protected Optional<String> lengthFunction() {
    return Optional.empty();
  }

  /** The parameter for the time at which a cursor stands. */
  protected String cursorTime() {
    return "?";
  }

  /** The operator that tests a column for one text. */
  protected String equalsText() {
    return " = ";
  }

  /** A parameter for a text that the planner is not to look at. */
  protected String hiddenText() {
    return "?";
  }

  /** As {@link #hint}, for the index by time. */
  protected String timeHint() {
    return "";
  }

  /** Joins entries to what precedes, which must be read first, by a probe of their time and id. */
  protected String joinByKey() {
    return " JOIN " + table;
  }

  protected final String insertInto(List<Column> columns) {
    return "INSERT INTO " + table + " (" + Columns.names(columns) + ")";
  }

  protected static String values(List<Column> columns, int rows) {
    return " VALUES " + Sql.repeat(Columns.parameters(columns), ", ", rows);
  }

  protected final String selectRows() {
    return "SELECT " + selected(wholeRow) + " FROM " + table;
  }

  protected final String selected(List<Column> columns) {
    StringJoiner list = new StringJoiner(", ").setEmptyValue("1");
    for (Column column : columns) {
      list.add(
          bound != null && BoundedRead.mayBeLarge(column)
              ? bound.selected(column, lengthFunction().orElseThrow())
              : dialect.selected(Columns.name(column), column.type()));
    }
    return list.toString();
  }

  /** Runs a read whose statements leave large values out. */
  final List<Row> bounded(BoundedRead read, Supplier<List<Row>> statements) {
    bound = lengthFunction().isPresent() ? read : null;
    try {
      return statements.get();
    } finally {
      bound = null;
    }
  }

  protected final Row row(ResultSet results) throws SQLException {
    return Columns.read(dialect, results, wholeRow);
  }

  /** Cuts rows into runs of limited length and {@link Row#weight}. A heavier row goes alone. */
  protected static List<List<Row>> batches(List<Row> rows, int maxRows, long maxWeight) {
    List<List<Row>> batches = new ArrayList<>();
    int start = 0;
    long weight = 0;
    for (int i = 0; i < rows.size(); i++) {
      long next = rows.get(i).weight();
      if (i > start && (i - start == maxRows || weight + next > maxWeight)) {
        batches.add(rows.subList(start, i));
        start = i;
        weight = 0;
      }
      weight += next;
    }
    batches.add(rows.subList(start, rows.size()));
    return batches;
  }

  protected static long weight(List<Row> rows) {
    long weight = 0;
    for (Row row : rows) {
      weight += row.weight();
    }
    return weight;
  }

  /** The ids of the rows that an INSERT did not return. */
  protected static Set<UUID> leftOut(List<Row> rows, List<UUID> inserted) {
    Set<UUID> ids = new HashSet<>();
    if (inserted.size() < rows.size()) {
      rows.forEach(row -> ids.add(row.id()));
      inserted.forEach(ids::remove);
    }
    return ids;
  }

  private void bind(PreparedStatement statement, EntryKey key) throws SQLException {
    dialect.bind(statement, 1, Column.Type.TIME, key.occurredAt());
    dialect.bind(statement, 2, Column.Type.ID, key.id());
  }
}
