package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Group;
import dev.auditlog.spi.Grouping;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;

/** The entry table. */
final class SqlEntryTable implements EntryTable {
  private static final int KEYS_A_STATEMENT = 1000;
  private static final int ATTEMPTS = 5;

  private final Session session;
  private final Dialect dialect;
  private final EntryStatements access;
  private final EntryQueries queries;

  SqlEntryTable(Session session) {
    this.session = session;
    this.dialect = session.dialect();
    this.access = session.behaviour().entries(session);
    this.queries = new EntryQueries(session, access);
  }

  @Override
  public List<Column> columns() {
    return access.wholeRow;
  }

  @Override
  public Set<UUID> insert(List<Row> rows, UUID receipt) {
    if (rows.isEmpty()) {
      return Set.of();
    }
    Set<UUID> existing = access.insert(rows, receipt);
    new SqlRelatedIndex(session)
        .add(
            rows.stream()
                .filter(row -> row.get(Column.RELATED) != null && !existing.contains(row.id()))
                .toList());
    return confirmed(rows, existing);
  }

  /** Sees to it that the commit vouches for rows that existed too, and passes their ids on. */
  Set<UUID> confirmed(List<Row> rows, Set<UUID> existing) {
    if (existing.size() == rows.size() && session.behaviour().mayHaveStandbys()) {
      // The commit that stored these rows may have stopped waiting before a standby had them.
      new SqlReceiptTable(session).makeCommitWait();
    }
    return existing;
  }

  @Override
  public List<Row> find(Collection<EntryKey> keys) {
    List<Row> rows = new ArrayList<>();
    chunks(keys).forEach(chunk -> rows.addAll(access.find(chunk)));
    return rows;
  }

  @Override
  public List<Row> find(List<EntryKey> keys, long maxWeight) {
    BoundedRead read = new BoundedRead(maxWeight, keys.size());
    Map<EntryKey, Row> found = new HashMap<>(2 * keys.size());
    access.bounded(read, () -> find(keys)).forEach(row -> found.put(row.key(), row));
    return read.complete(
        keys.stream().map(found::remove).filter(Objects::nonNull).toList(),
        row -> access.find(List.of(row.key())));
  }

  @Override
  public int delete(Collection<EntryKey> keys) {
    if (session.parts().hasLaterColumns()) {
      chunks(keys).forEach(new SqlRelatedIndex(session)::remove);
    }
    return chunks(keys).stream().mapToInt(access::delete).sum();
  }

  @Override
  public List<Row> select(Selection selection) {
    if (selection.limit() == 0) {
      return List.of();
    }
    Sql sql = queries.select(selection);
    return list(sql, results -> Columns.read(dialect, results, selection.columns()));
  }

  @Override
  public List<Row> select(Selection selection, long maxWeight) {
    if (!selection.columns().containsAll(Selection.BY_TIME)) {
      return select(selection);
    }
    // A row that is purged between its two reads would leave a short page, which passes for the
    // last.
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      BoundedRead read = new BoundedRead(maxWeight, selection.limit());
      List<Row> rows =
          read.complete(
              access.bounded(read, () -> select(selection)),
              row -> reread(row, selection.columns()));
      if (!read.missedRow()) {
        return rows;
      }
    }
    return select(selection);
  }

  @Override
  public long count(Condition condition) {
    return list(
            queries.from(session.sql("SELECT COUNT(*)"), List.of(), condition),
            results -> results.getLong(1))
        .get(0);
  }

  @Override
  public List<Group> groups(Condition condition, List<Column> columns, int limit) {
    if (limit == 0) {
      return List.of();
    }
    if (columns.isEmpty()) {
      long count = count(condition);
      return count == 0 ? List.of() : List.of(new Group(Row.builder().build(), count));
    }
    String names = Columns.selected(dialect, columns);
    Sql sql =
        queries
            .from(session.sql("SELECT " + names + ", COUNT(*)"), columns, condition)
            .add(" GROUP BY " + names + " ORDER BY COUNT(*) DESC" + byValues(columns));
    return list(sql.add(" " + dialect.page(0, limit)), results -> group(results, columns));
  }

  /** Counts by all the columns together, and adds those counts up for each grouping. */
  @Override
  public List<List<Group>> groups(Condition condition, List<Grouping> groupings) {
    if (groupings.size() < 2 || !access.keepsCommonTables()) {
      return EntryTable.super.groups(condition, groupings);
    }
    List<Column> all =
        groupings.stream().flatMap(each -> each.columns().stream()).distinct().toList();
    String names = Columns.selected(dialect, all);
    Sql sql =
        queries
            .from(session.sql("WITH g AS (SELECT " + names + ", COUNT(*) AS n"), all, condition)
            .add(" GROUP BY " + names + ") SELECT * FROM (");
    List<List<Group>> groups = new ArrayList<>();
    for (Grouping each : groupings) {
      StringJoiner values = new StringJoiner(", ");
      all.forEach(
          column ->
              values.add(
                  (each.columns().contains(column) ? "" : "CAST(NULL AS text) AS ")
                      + Columns.name(column)));
      sql.add(groups.isEmpty() ? "(" : " UNION ALL (")
          .add(
              "SELECT "
                  + values
                  + ", SUM(n) AS total, "
                  + groups.size()
                  + " AS part FROM g GROUP BY ")
          .add(
              Columns.selected(dialect, each.columns())
                  + " ORDER BY total DESC"
                  + byValues(each.columns()))
          .add(" " + dialect.page(0, each.limit()) + ")");
      groups.add(new ArrayList<>());
    }
    list(
        sql.add(") u ORDER BY total DESC" + byValues(all)),
        results -> groups.get(results.getInt(all.size() + 2)).add(group(results, all)));
    return groups;
  }

  @Override
  public Map<LocalDate, Long> countByDay(Condition condition, ZoneOffset offset) {
    String day = dialect.epochDay("occurred_at", offset.getTotalSeconds());
    Map<LocalDate, Long> counts = new TreeMap<>();
    list(
            queries
                .from(session.sql("SELECT " + day + ", COUNT(*)"), List.of(), condition)
                .add(" GROUP BY " + day),
            results -> Map.entry(LocalDate.ofEpochDay(results.getLong(1)), results.getLong(2)))
        .forEach(count -> counts.put(count.getKey(), count.getValue()));
    return counts;
  }

  private List<Row> reread(Row row, List<Column> columns) {
    Condition key =
        Condition.all(
            Condition.is(Column.OCCURRED_AT, row.occurredAt()), Condition.is(Column.ID, row.id()));
    return select(new Selection(columns, key, Selection.BY_TIME, true, 0, 1));
  }

  private String byValues(List<Column> columns) {
    return columns.stream()
        .map(column -> ", " + Columns.sortKey(dialect, column, true))
        .collect(Collectors.joining());
  }

  private Group group(ResultSet results, List<Column> columns) throws SQLException {
    return new Group(Columns.read(dialect, results, columns), results.getLong(columns.size() + 1));
  }

  private <T> List<T> list(Sql sql, Session.Call<ResultSet, T> reader) {
    return session.statement(sql, statement -> Session.all(statement, reader));
  }

  /** In order of time, so that a statement spans few partitions and locks come in one order. */
  private static List<List<EntryKey>> chunks(Collection<EntryKey> keys) {
    Set<EntryKey> sorted =
        new TreeSet<>(Comparator.comparing(EntryKey::occurredAt).thenComparing(EntryKey::id));
    sorted.addAll(keys);
    return Sql.chunks(sorted, KEYS_A_STATEMENT);
  }
}
