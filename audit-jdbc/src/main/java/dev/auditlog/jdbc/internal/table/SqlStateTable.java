package dev.auditlog.jdbc.internal.table;

import static java.util.Objects.requireNonNull;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.StateTable;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The values that loggers share. */
record SqlStateTable(Session session, String table) implements StateTable {
  @Override
  public Map<String, Instant> touched(String start) {
    Dialect dialect = session.dialect();
    String sql =
        "SELECT name, " + dialect.selected("touched_at", Column.Type.TIME) + " FROM " + table;
    return session
        .list(
            (row, context) ->
                Map.entry(
                    row.getString(1),
                    (Instant) requireNonNull(dialect.read(row, 2, Column.Type.TIME))),
            sql)
        .stream()
        .filter(value -> value.getKey().startsWith(start))
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  @Override
  public Optional<byte[]> read(String name) {
    return session.value(byte[].class, "SELECT content FROM " + table + " WHERE name = ?", name);
  }

  @Override
  public void write(String name, Instant time, byte[] content) {
    Sql insert =
        session
            .sql("INSERT INTO " + table + " (name, touched_at, content) VALUES (?, ?, ?)")
            .withText(name)
            .withTime(time)
            .withBytes(content);
    String replace = "UPDATE " + table + " SET touched_at = ?, content = ? WHERE name = ?";
    // The update comes first: on MariaDB, two inserts that meet the same row and then update it
    // deadlock.
    if (session.update(
            replace,
            update ->
                update
                    .bindByType(0, time, Instant.class)
                    .bindByType(1, content, byte[].class)
                    .bindByType(2, name, String.class))
        == 0) {
      session.behaviour().insertUnlessPresent(session, insert);
    }
  }

  @Override
  public boolean touch(String name, Instant time) {
    return session.update(
            "UPDATE " + table + " SET touched_at = ? WHERE name = ?",
            update -> update.bindByType(0, time, Instant.class).bindByType(1, name, String.class))
        > 0;
  }

  @Override
  public void delete(String name) {
    session.update(
        "DELETE FROM " + table + " WHERE name = ?",
        update -> update.bindByType(0, name, String.class));
  }
}
