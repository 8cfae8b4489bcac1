package dev.auditlog.jdbc.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.auditlog.error.AuditException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.RelatedIndex;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A row for each related resource of each entry: a hash of the resource's JSON, and the entry's key
 * and tenant.
 */
public record SqlRelatedIndex(Session session) implements RelatedIndex {
  /** Quotes inside a JSON string are escaped, so this is found only where an item begins. */
  private static final String ITEM = "{\"type\":\"";

  private static final Pattern BETWEEN_ITEMS = Pattern.compile(",(?=" + Pattern.quote(ITEM) + ")");
  private static final List<Column> COLUMNS =
      List.of(Column.OCCURRED_AT, Column.ID, Column.TENANT, Column.RELATED);
  static final Condition HAS_RELATED = new Condition.Not(new Condition.Absent(Column.RELATED));
  private static final int ROWS_A_STATEMENT = 200;

  /** One row of the index. */
  private record Link(UUID resource, EntryKey entry, String tenant) {
    /** Sums of these tell two sets of links apart. */
    long digest() {
      return hash(resource + tenant).getMostSignificantBits();
    }
  }

  static boolean isIn(Session session) {
    return session.parts().related() && session.parts().hasLaterColumns();
  }

  static boolean isOneItem(String text) {
    return text.lastIndexOf(ITEM) == 0 && text.endsWith("\"}");
  }

  static UUID hash(String item) {
    return Bytes.getId(ByteBuffer.wrap(Bytes.sha256(item.getBytes(UTF_8))));
  }

  /**
   * Whether some entry of this time is in the index. Without the right to read that, the rows tell.
   */
  public boolean hasAny(Instant from, Instant until) {
    if (!session.parts().related()) {
      return !rows(during(from, until)).isEmpty();
    }
    Sql sql = within("SELECT 1", from, until).add(" " + session.dialect().page(0, 1));
    return session.statement(sql, query -> !Session.all(query, row -> true).isEmpty());
  }

  /** Adds the links of rows that were just inserted. */
  void add(List<Row> rows) {
    Sql.chunks(rows.stream().flatMap(SqlRelatedIndex::linksOf).toList(), ROWS_A_STATEMENT)
        .forEach(this::insert);
  }

  /** The start of an INSERT, for {@link #values}. */
  public String insertInto() {
    return "INSERT INTO " + table() + " (resource_hash, entry_time, entry_id, entry_tenant) ";
  }

  /** The links of these rows as VALUES, with no text if there are none. Empty if they are many. */
  public Optional<Sql> values(List<Row> rows) {
    List<Link> links =
        rows.stream()
            .filter(row -> row.get(Column.RELATED) != null)
            .flatMap(SqlRelatedIndex::linksOf)
            .toList();
    if (links.size() > ROWS_A_STATEMENT) {
      return Optional.empty();
    }
    return Optional.of(links.isEmpty() ? session.sql("") : withValues(session.sql(""), links));
  }

  private static Sql withValues(Sql sql, List<Link> links) {
    links.forEach(
        link ->
            sql.withId(link.resource)
                .withTime(link.entry.occurredAt())
                .withId(link.entry.id())
                .withText(link.tenant));
    return sql.add("VALUES " + Sql.repeat("(?, ?, ?, ?)", ", ", links.size()));
  }

  private void insert(List<Link> links) {
    Sql sql = withValues(session.sql(insertInto()), links);
    // A row that was lost can be logged again, and find its links still there.
    if (!session.behaviour().insertUnlessPresent(session, sql) && links.size() > 1) {
      links.forEach(link -> insert(List.of(link)));
    }
  }

  /** Removes the links of entries whose keys are in order of time. */
  void remove(List<EntryKey> keys) {
    if (hasAny(keys.get(0).occurredAt(), keys.get(keys.size() - 1).occurredAt().plusNanos(1000))) {
      if (!session.parts().related()) {
        throw new AuditException(
            "Entries with related resources cannot be removed without their index. Grant the rights on "
                + table()
                + ".");
      }
      session.statement(
          "DELETE FROM " + table() + " WHERE entry_time = ? AND entry_id = ?",
          64L * keys.size(),
          statement -> session.behaviour().entries(session).runForEach(statement, keys));
    }
  }

  @Override
  public Set<EntryKey> disagreeing(Instant from, Instant until) {
    Set<EntryKey> keys = differences(from, until);
    // The two reads share no snapshot, but an entry is added once and removed once.
    for (int look = 0; look < 2 && !keys.isEmpty(); look++) {
      keys.retainAll(differences(from, until));
    }
    return keys;
  }

  @Override
  public void rewrite(Collection<EntryKey> keys) {
    for (List<EntryKey> some :
        Sql.chunks(
            keys.stream().sorted(Comparator.comparing(EntryKey::occurredAt)).toList(),
            ROWS_A_STATEMENT)) {
      remove(some);
      add(
          rows(
              Condition.all(
                  during(
                      some.get(0).occurredAt(),
                      some.get(some.size() - 1).occurredAt().plusNanos(1000)),
                  new Condition.In(Column.ID, some.stream().map(EntryKey::id).toList()))));
    }
  }

  private Set<EntryKey> differences(Instant from, Instant until) {
    Map<EntryKey, Long> balance = new HashMap<>();
    Dialect dialect = session.dialect();
    Sql links =
        within(
            "SELECT resource_hash, "
                + dialect.selected("entry_time", Column.Type.TIME)
                + ", entry_id, entry_tenant",
            from,
            until);
    session
        .statement(
            links,
            query ->
                Session.all(
                    query,
                    row ->
                        new Link(
                            session.id(row, 1),
                            new EntryKey(
                                (Instant) requireNonNull(dialect.read(row, 2, Column.Type.TIME)),
                                session.id(row, 3)),
                            row.getString(4))))
        .forEach(link -> balance.merge(link.entry, link.digest(), Long::sum));
    PagedStream.<Row>of(
            last ->
                rows(
                    Condition.all(
                        during(last == null ? from : last.occurredAt(), until),
                        last == null ? Condition.all() : after(last))),
            ROWS_A_STATEMENT)
        .flatMap(SqlRelatedIndex::linksOf)
        .forEach(link -> balance.merge(link.entry, -link.digest(), Long::sum));
    balance.values().removeIf(sum -> sum == 0);
    return new HashSet<>(balance.keySet());
  }

  private List<Row> rows(Condition condition) {
    return new SqlEntryTable(session)
        .select(
            new Selection(
                COLUMNS,
                Condition.all(condition, HAS_RELATED),
                Selection.BY_TIME,
                true,
                0,
                ROWS_A_STATEMENT));
  }

  private static Condition during(Instant from, Instant until) {
    return Condition.all(
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, from),
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.LESS, until));
  }

  private static Condition after(Row last) {
    return Condition.any(
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.GREATER, last.occurredAt()),
        new Condition.Compare(Column.ID, Condition.Relation.GREATER, last.id()));
  }

  private Sql within(String select, Instant from, Instant until) {
    Sql sql = session.sql(select + " FROM " + table() + " WHERE 1 = 1");
    if (WhereClause.isStorable(from)) {
      sql.add(" AND entry_time >= ?").withTime(from);
    }
    return WhereClause.isStorable(until) ? sql.add(" AND entry_time < ?").withTime(until) : sql;
  }

  private static Stream<Link> linksOf(Row row) {
    String list = requireNonNull(row.text(Column.RELATED));
    return BETWEEN_ITEMS
        .splitAsStream(list.length() < 2 ? "" : list.substring(1, list.length() - 1))
        .distinct()
        .map(item -> new Link(hash(item), row.key(), requireNonNull(row.text(Column.TENANT))));
  }

  private String table() {
    return session.table("related");
  }
}
