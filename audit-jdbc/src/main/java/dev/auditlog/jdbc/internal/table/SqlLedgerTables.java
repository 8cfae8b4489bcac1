package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Head;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.LedgerTables;
import dev.auditlog.spi.Segment;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The head, the segments and the history. */
final class SqlLedgerTables implements LedgerTables {
  private static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59.999999Z");

  private final Session session;
  private final Dialect dialect;

  SqlLedgerTables(Session session) {
    this.session = session;
    this.dialect = session.dialect();
  }

  @Override
  public Optional<Head> head() {
    return session.first(
        session.sql(
            "SELECT size, checkpoint, state FROM " + session.table("head") + " WHERE id = 1"),
        row -> new Head(row.getLong(1), row.getString(2), row.getBytes(3)));
  }

  @Override
  public boolean replaceHead(long expectedSize, Head head) {
    String table = session.table("head");
    Sql update =
        values(
            "UPDATE "
                + table
                + " SET size = ?, checkpoint = ?, state = ? WHERE id = 1 AND size = ?",
            head);
    if (session.update(update.withNumber(expectedSize)) == 1) {
      return true;
    }
    return expectedSize == 0
        && session
            .behaviour()
            .insertUnlessPresent(
                session,
                values(
                    "INSERT INTO " + table + " (id, size, checkpoint, state) VALUES (1, ?, ?, ?)",
                    head));
  }

  @Override
  public void insertSegment(Segment segment) {
    session.update(
        session
            .sql("INSERT INTO " + session.table("segment"))
            .add(" (first_position, size, nodes, receipts, earliest) VALUES (?, ?, ?, ?, ?)")
            .withNumber(segment.first())
            .withNumber(segment.size())
            .withBytes(segment.nodes())
            .withBytes(segment.receipts())
            .withTime(segment.earliest()));
  }

  @Override
  public Optional<Segment> segmentAt(long position) {
    return session.first(
        segments("first_position <= ? ORDER BY first_position DESC", 1).withNumber(position),
        this::segment);
  }

  @Override
  public List<Segment> segmentsFrom(long position, int limit) {
    return session.list(
        segments("first_position >= ? ORDER BY first_position", limit).withNumber(position),
        this::segment);
  }

  @Override
  public List<Segment> segmentsWithEntriesBefore(Instant time, long position, int limit) {
    if (!time.isAfter(Instant.EPOCH)) {
      return List.of();
    }
    // A clock may be finer than the column.
    Instant latest =
        time.isAfter(LAST_TIME) ? LAST_TIME : time.minusNanos(1).truncatedTo(ChronoUnit.MICROS);
    return session.list(
        segments("first_position >= ? AND earliest <= ? ORDER BY first_position", limit)
            .withNumber(position)
            .withTime(latest),
        this::segment);
  }

  @Override
  public void shrinkSegment(long position) {
    session.update(
        session
            .sql("UPDATE " + session.table("segment"))
            .add(" SET receipts = NULL, earliest = NULL WHERE first_position = ?")
            .withNumber(position));
  }

  @Override
  public void insertHistory(HistoryRow row) {
    session.update(
        session
            .sql("INSERT INTO " + session.table("history"))
            .add(" (number, position, id, json) VALUES (?, ?, ?, ?)")
            .withNumber(row.number())
            .withNumber(row.position())
            .withId(row.id())
            .withText(row.json()));
  }

  @Override
  public List<HistoryRow> historyAfter(long number, int limit) {
    return session.list(
        history("number > ? ORDER BY number " + dialect.page(0, limit)).withNumber(number),
        this::historyRow);
  }

  @Override
  public Optional<HistoryRow> findHistory(UUID id) {
    return session.first(history("id = ?").withId(id), this::historyRow);
  }

  private Sql values(String sql, Head head) {
    return session
        .sql(sql)
        .withNumber(head.size())
        .withText(head.checkpoint())
        .withBytes(head.state());
  }

  private Sql segments(String whereAndOrder, int limit) {
    return session
        .sql("SELECT first_position, size, nodes, receipts, ")
        .add(dialect.selected("earliest", Column.Type.TIME) + " FROM " + session.table("segment"))
        .add(" WHERE " + whereAndOrder + " " + dialect.page(0, limit));
  }

  private Segment segment(ResultSet row) throws SQLException {
    return new Segment(
        row.getLong(1),
        row.getInt(2),
        row.getBytes(3),
        row.getBytes(4),
        (Instant) dialect.read(row, 5, Column.Type.TIME));
  }

  private Sql history(String where) {
    return session.sql(
        "SELECT number, position, id, json FROM " + session.table("history") + " WHERE " + where);
  }

  private HistoryRow historyRow(ResultSet row) throws SQLException {
    return new HistoryRow(row.getLong(1), row.getLong(2), session.id(row, 3), row.getString(4));
  }
}
