package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.EntryStatements;
import dev.auditlog.jdbc.internal.table.SqlRelatedIndex;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Entries on PostgreSQL. Many rows go as an array for each column, so one plan serves any number.
 */
class PostgresEntries extends EntryStatements {
  private static final long HEAVIEST_STATEMENT = 32 << 20;
  private static final String NEW_IDS = " SELECT e.id FROM e";
  private static final int FEWEST_FOR_A_SCAN = 64;
  private static final int SCANNED_FOR_A_KEY = 8;

  /** Up to here rows go as VALUES, which the server starts on far sooner than on thirty arrays. */
  private static final int FEW_ROWS = 24;

  /** By table and form. The driver looks its prepared statements up by text, on every call. */
  private static final Map<Form, String> APPENDS = new ConcurrentHashMap<>();

  private static final Map<Form, String> INSERTS = new ConcurrentHashMap<>();

  private record Form(String table, int columns, int rows) {}

  PostgresEntries(Session session) {
    super(session);
  }

  /** Stores rows and receipt by one statement, or nothing if an id exists. */
  boolean append(List<Row> rows, Receipt receipt) {
    long weight = weight(rows);
    if (weight > HEAVIEST_STATEMENT) {
      return false;
    }
    List<Column> columns = Columns.of(rows);
    String sql =
        APPENDS.computeIfAbsent(
            formOf(columns, rows),
            form ->
                "WITH r AS (INSERT INTO "
                    + session.table("receipt")
                    + " (id, content) VALUES (?, ?)) "
                    + insertRows(columns, form.rows));
    return session.statement(
        sql,
        weight,
        statement -> {
          statement.setObject(1, receipt.id());
          statement.setBytes(2, receipt.content());
          bindRows(statement, 2, columns, rows, receipt.id());
          boolean inserted = inserted(statement);
          StandbyWait.requireFinished(statement.getWarnings());
          return inserted;
        });
  }

  /**
   * As {@link #append}, for a transaction that a duplicate key must not abort. Returns the ids that
   * existed, and leaves the receipt out if there are any. Empty if the rows are too large.
   */
  Optional<Set<UUID>> insertWithReceipt(List<Row> rows, Receipt receipt) {
    long weight = weight(rows);
    SqlRelatedIndex related = new SqlRelatedIndex(session);
    Sql links = related.values(rows).orElse(null);
    if (weight > HEAVIEST_STATEMENT || links == null) {
      return Optional.empty();
    }
    List<Column> columns = Columns.of(rows);
    String inserts =
        INSERTS.computeIfAbsent(
            formOf(columns, rows),
            form ->
                "WITH e AS ("
                    + dialect.unlessPresent(insertRows(columns, form.rows))
                    + " RETURNING id), r AS (INSERT INTO "
                    + session.table("receipt")
                    + " (id, content) SELECT ?, ? WHERE (SELECT COUNT(*) FROM e) = ?)"
                    + NEW_IDS);
    String sql =
        links.text().isEmpty()
            ? inserts
            : inserts.replace(NEW_IDS, ", l AS (" + linking(related, links) + ")" + NEW_IDS);
    return session.statement(
        sql,
        weight,
        statement -> {
          int bound = bindRows(statement, 0, columns, rows, receipt.id());
          statement.setObject(++bound, receipt.id());
          statement.setBytes(++bound, receipt.content());
          statement.setLong(++bound, rows.size());
          links.bindTo(statement, bound);
          return Optional.of(
              leftOut(rows, Session.all(statement, results -> session.id(results, 1))));
        });
  }

  private String linking(SqlRelatedIndex related, Sql links) {
    return dialect.unlessPresent(
        related.insertInto()
            + "SELECT h, CAST(t AS timestamptz), i, n FROM ("
            + links.text()
            + ") v (h, t, i, n) WHERE i IN (SELECT id FROM e)");
  }

  private Form formOf(List<Column> columns, List<Row> rows) {
    return new Form(table, columns.size(), Math.min(rows.size(), FEW_ROWS + 1));
  }

  @Override
  protected Set<UUID> insert(List<Row> rows, UUID receipt) {
    Set<UUID> existing = new HashSet<>();
    for (List<Row> batch : batches(rows, 10_000, HEAVIEST_STATEMENT)) {
      List<Column> columns = Columns.of(batch);
      String sql = dialect.unlessPresent(insertRows(columns, batch.size())) + " RETURNING id";
      List<UUID> inserted =
          session.statement(
              sql,
              weight(batch),
              statement -> {
                bindRows(statement, 0, columns, batch, receipt);
                return Session.all(statement, results -> session.id(results, 1));
              });
      existing.addAll(leftOut(batch, inserted));
    }
    return existing;
  }

  @Override
  protected List<Row> find(List<EntryKey> keys) {
    if (keys.size() < FEWEST_FOR_A_SCAN) {
      return probe(keys);
    }
    Set<EntryKey> missing = new LinkedHashSet<>(keys);
    List<Row> rows = new ArrayList<>(keys.size());
    for (Row row : scan(keys)) {
      if (missing.remove(row.key())) {
        rows.add(row);
      }
    }
    if (!missing.isEmpty()) {
      rows.addAll(probe(List.copyOf(missing)));
    }
    return rows;
  }

  /**
   * Rows that were written together lie close in time, and stepping over a few others costs less
   * than a probe for each. IS TRUE makes the server hash the ids, whatever its statistics say.
   */
  private List<Row> scan(List<EntryKey> keys) {
    Sql sql =
        session
            .sql("SELECT * FROM (" + selectRows() + " WHERE occurred_at BETWEEN ? AND ?")
            .withTime(keys.get(0).occurredAt())
            .withTime(keys.get(keys.size() - 1).occurredAt())
            .add(
                " ORDER BY occurred_at, id LIMIT "
                    + SCANNED_FOR_A_KEY * Integer.highestOneBit(keys.size())
                    + ") e")
            .add(" WHERE (id IN (SELECT unnest(" + array(Column.Type.ID) + "))) IS TRUE");
    withArray(sql, Column.Type.ID, keys.stream().map(EntryKey::id).toList());
    return session.statement(sql, statement -> Session.all(statement, this::row));
  }

  /** The LIMIT keeps the planner from turning the probes into a join that reads a whole range. */
  private List<Row> probe(List<EntryKey> keys) {
    if (keys.size() == 1) {
      return super.find(keys);
    }
    Sql sql =
        session
            .sql(
                "SELECT e.* FROM unnest("
                    + array(Column.Type.TIME)
                    + ", "
                    + array(Column.Type.ID)
                    + ") k (t, i),")
            .add(
                " LATERAL ("
                    + selectRows()
                    + " WHERE occurred_at = k.t AND id = k.i AND occurred_at BETWEEN ? AND ? LIMIT 1) e");
    withKeys(sql, keys)
        .withTime(keys.get(0).occurredAt())
        .withTime(keys.get(keys.size() - 1).occurredAt());
    return session.statement(sql, statement -> Session.all(statement, this::row));
  }

  @Override
  protected void in(Sql sql, Column column, List<?> values) {
    withArray(
        sql.add(Columns.name(column) + " = ANY (" + array(column.type()) + ")"),
        column.type(),
        values);
  }

  @Override
  protected Optional<String> lengthFunction() {
    return Optional.of("octet_length");
  }

  @Override
  protected boolean keepsCommonTables() {
    return true;
  }

  /**
   * Hidden from the planner, so that partitions are pruned as it runs. Otherwise each page seems
   * worth a plan of its own, and planning takes five times as long as reading the page.
   */
  @Override
  protected String cursorTime() {
    return "(SELECT CAST(? AS timestamptz))";
  }

  @Override
  protected String hiddenText() {
    return "(SELECT CAST(? AS text))";
  }

  protected int mostRowsAsValues() {
    return FEW_ROWS;
  }

  /** Gives the next two parameters the keys' times and their ids. */
  static Sql withKeys(Sql sql, List<EntryKey> keys) {
    withArray(sql, Column.Type.TIME, keys.stream().map(EntryKey::occurredAt).toList());
    withArray(sql, Column.Type.ID, keys.stream().map(EntryKey::id).toList());
    return sql;
  }

  private String insertRows(List<Column> columns, int rows) {
    if (rows <= mostRowsAsValues()) {
      return insertInto(columns) + values(columns, rows);
    }
    List<Column> arrays = arrays(columns);
    return insertInto(Stream.concat(arrays.stream(), Stream.of(Column.RECEIPT)).toList())
        + arrays.stream()
            .map(column -> array(column.type()))
            .collect(Collectors.joining(", ", " SELECT u.*, ? FROM unnest(", ") u"));
  }

  /** All but the receipt, which is one value for a whole statement. */
  private static List<Column> arrays(List<Column> columns) {
    return columns.stream().filter(column -> column != Column.RECEIPT).toList();
  }

  /** Returns how many parameters are bound then. */
  private int bindRows(
      PreparedStatement statement, int bound, List<Column> columns, List<Row> rows, UUID receipt)
      throws SQLException {
    if (rows.size() <= mostRowsAsValues()) {
      Columns.bind(dialect, statement, bound, columns, rows, receipt);
      return bound + columns.size() * rows.size();
    }
    int index = bound + 1;
    statement.setObject(index, receipt);
    Connection connection = statement.getConnection();
    for (Column column : arrays(columns)) {
      // unnest pads a short array with nulls, so an unused column costs nothing.
      int length = rows.size();
      while (length > 0 && rows.get(length - 1).get(column) == null) {
        length--;
      }
      Object[] elements = elements(column.type(), length, i -> rows.get(i).get(column));
      statement.setArray(++index, connection.createArrayOf(typeName(column.type()), elements));
    }
    return index;
  }

  private static void withArray(Sql sql, Column.Type type, List<?> values) {
    sql.withArray(typeName(type), elements(type, values.size(), values::get));
  }

  private static Object[] elements(
      Column.Type type, int length, IntFunction<@Nullable Object> values) {
    Object[] elements =
        switch (type) {
          case TEXT, TIME, ID -> new String[length];
          case NUMBER -> new Long[length];
          case BYTES -> new byte[length][];
        };
    for (int i = 0; i < length; i++) {
      Object value = values.apply(i);
      if (value != null) {
        elements[i] = type == Column.Type.TIME || type == Column.Type.ID ? value.toString() : value;
      }
    }
    return elements;
  }

  static String array(Column.Type type) {
    return "CAST(? AS " + typeName(type) + "[])";
  }

  private static String typeName(Column.Type type) {
    return switch (type) {
      case TEXT -> "text";
      case TIME -> "timestamptz";
      case ID -> "uuid";
      case NUMBER -> "int8";
      case BYTES -> "bytea";
    };
  }
}
