package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Head;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.LedgerTables;
import dev.auditlog.spi.Segment;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.mapper.RowMapper;

/** The head, the segments and the history. */
final class SqlLedgerTables implements LedgerTables {
  private static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59.999999Z");

  // By position: Jdbi's matching of names to columns depends on the default locale.
  private static final RowMapper<Head> HEAD =
      (row, context) -> new Head(row.getLong(1), row.getString(2), row.getBytes(3));

  private final Session session;
  private final Dialect dialect;
  private final String head;
  private final String segments;
  private final String history;

  SqlLedgerTables(Session session) {
    this.session = session;
    this.dialect = session.dialect();
    this.head = session.table("head");
    this.segments = session.table("segment");
    this.history = session.table("history");
  }

  @Override
  public Optional<Head> head() {
    return session
        .list(HEAD, "SELECT size, checkpoint, state FROM " + head + " WHERE id = 1")
        .stream()
        .findAny();
  }

  @Override
  public boolean replaceHead(long expectedSize, Head next) {
    String sql =
        "UPDATE "
            + head
            + " SET size = :size, checkpoint = :checkpoint, state = :state WHERE id = 1 AND size = :expected";
    return session.update(
                sql,
                update -> update.bindMethods(next).bindByType("expected", expectedSize, long.class))
            == 1
        || (expectedSize == 0 && insertHead(next));
  }

  @Override
  public void insertSegment(Segment segment) {
    session.update(
        "INSERT INTO "
            + segments
            + " (first_position, size, nodes, receipts, earliest) VALUES (:first, :size, :nodes, :receipts, :earliest)",
        insert -> insert.bindMethods(segment));
  }

  @Override
  public Optional<Segment> segmentAt(long position) {
    return segments("first_position <= ? ORDER BY first_position DESC", 1, position).stream()
        .findAny();
  }

  @Override
  public List<Segment> segmentsFrom(long position, int limit) {
    return segments("first_position >= ? ORDER BY first_position", limit, position);
  }

  @Override
  public List<Segment> segmentsWithEntriesBefore(Instant time, long position, int limit) {
    if (!time.isAfter(Instant.EPOCH)) {
      return List.of();
    }
    // A clock may be finer than the column.
    Instant latest =
        time.isAfter(LAST_TIME) ? LAST_TIME : time.minusNanos(1).truncatedTo(ChronoUnit.MICROS);
    return segments(
        "first_position >= ? AND earliest <= ? ORDER BY first_position", limit, position, latest);
  }

  @Override
  public void shrinkSegment(long position) {
    session.update(
        "UPDATE " + segments + " SET receipts = NULL, earliest = NULL WHERE first_position = ?",
        update -> update.bindByType(0, position, long.class));
  }

  @Override
  public void insertHistory(HistoryRow row) {
    session.update(
        "INSERT INTO "
            + history
            + " (number, position, id, json) VALUES (:number, :position, :id, :json)",
        insert -> insert.bindMethods(row));
  }

  @Override
  public List<HistoryRow> historyAfter(long number, int limit) {
    return history("number > ? ORDER BY number " + dialect.page(0, limit), number);
  }

  @Override
  public Optional<HistoryRow> findHistory(UUID id) {
    return history("id = ?", id).stream().findAny();
  }

  private boolean insertHead(Head first) {
    Sql insert =
        session
            .sql("INSERT INTO " + head + " (id, size, checkpoint, state) VALUES (1, ?, ?, ?)")
            .withNumber(first.size())
            .withText(first.checkpoint())
            .withBytes(first.state());
    return session.behaviour().insertUnlessPresent(session, insert);
  }

  private List<Segment> segments(String whereAndOrder, int limit, Object... values) {
    String columns =
        "first_position, size, nodes, receipts, " + dialect.selected("earliest", Column.Type.TIME);
    return session.list(
        (row, context) ->
            new Segment(
                row.getLong(1),
                row.getInt(2),
                row.getBytes(3),
                row.getBytes(4),
                (Instant) dialect.read(row, 5, Column.Type.TIME)),
        "SELECT "
            + columns
            + " FROM "
            + segments
            + " WHERE "
            + whereAndOrder
            + " "
            + dialect.page(0, limit),
        values);
  }

  private List<HistoryRow> history(String where, Object value) {
    return session.list(
        (row, context) ->
            new HistoryRow(row.getLong(1), row.getLong(2), session.id(row, 3), row.getString(4)),
        "SELECT number, position, id, json FROM " + history + " WHERE " + where,
        value);
  }
}
