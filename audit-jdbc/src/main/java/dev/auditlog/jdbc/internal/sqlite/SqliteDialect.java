package dev.auditlog.jdbc.internal.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.DatabaseBehaviour;
import dev.auditlog.jdbc.internal.EntryDdl;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.StandardValues;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.EntryIndex;
import dev.auditlog.jdbc.internal.table.EntryStatements;
import dev.auditlog.spi.Column;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** SQLite, from 3.41. */
public final class SqliteDialect implements Dialect, DatabaseBehaviour {
  private static final int BUSY = 5;
  private static final int QUICK_ROWS = 100_000;
  private static final int LONGEST_LIST = 100;

  /** Puts the file in WAL mode, which lasts. The switch does not wait for others by itself. */
  public static void useWriteAheadLog(String url) throws SQLException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Database.LOCK_WAIT_SECONDS);
    while (true) {
      try (Connection connection = DriverManager.getConnection(url);
          Statement statement = connection.createStatement()) {
        statement.execute("PRAGMA journal_mode = WAL");
        return;
      } catch (SQLException e) {
        if (e.getErrorCode() != BUSY || System.nanoTime() - deadline > 0) {
          throw e;
        }
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(20_000_000));
      }
    }
  }

  @Override
  public String name() {
    return "sqlite";
  }

  @Override
  public boolean accepts(DatabaseMetaData database) throws SQLException {
    return database.getDatabaseProductName().equals("SQLite")
        && database.getDatabaseMajorVersion() * 1000 + database.getDatabaseMinorVersion() >= 3041;
  }

  @Override
  public String epochDay(String column, int offsetSeconds) {
    return "(" + column + " / 1000000 + " + (offsetSeconds + 86_400) + ") / 86400 - 1";
  }

  @Override
  public void bind(PreparedStatement statement, int index, Column.Type type, @Nullable Object value)
      throws SQLException {
    if (value instanceof Instant time) {
      statement.setLong(index, StandardValues.micros(time));
    } else if (value instanceof UUID id) {
      statement.setBytes(index, StandardValues.bytes(id));
    } else {
      StandardValues.bind(statement, index, type, value);
    }
  }

  @Override
  public @Nullable Object read(ResultSet results, int index, Column.Type type) throws SQLException {
    return StandardValues.readPlain(results, index, type);
  }

  @Override
  public String contains(String column) {
    return "instr(" + column + ", ?) > 0";
  }

  @Override
  public String page(long offset, int limit) {
    return "LIMIT " + limit + " OFFSET " + offset;
  }

  @Override
  public String unlessPresent(String insert) {
    return insert + " ON CONFLICT DO NOTHING";
  }

  /** SQLite runs in this process, and has its clock. */
  @Override
  public Optional<Instant> now(Session session) {
    return Optional.of(Instant.now().truncatedTo(ChronoUnit.MICROS));
  }

  @Override
  public boolean hasOneWriteLock() {
    return true;
  }

  @Override
  public void beginRead(Session session) {
    // Only connections that share a cache can see uncommitted rows, and only if they ask to.
    session.run(
        connection -> {
          if (connection.getTransactionIsolation() == Connection.TRANSACTION_READ_UNCOMMITTED) {
            session.borrowed().readCommitted();
          }
        });
  }

  @Override
  public boolean timesOutOnlyLockWaits() {
    return true;
  }

  @Override
  public void begin(Session session) {
    takeWriteLock(session, "BEGIN IMMEDIATE");
  }

  @Override
  public <T> T atomically(Session session, Supplier<T> work) {
    takeWriteLock(session, "DELETE FROM " + session.table("receipt") + " WHERE FALSE");
    return DatabaseBehaviour.super.atomically(session, work);
  }

  /** This comes first: a transaction that has read cannot wait for the lock. */
  private static void takeWriteLock(Session session, String sql) {
    session.run(
        connection -> {
          try (Statement statement = connection.createStatement()) {
            // The driver makes this the busy timeout, for the one statement.
            statement.setQueryTimeout(
                Math.min(session.timeoutSeconds(), Database.LOCK_WAIT_SECONDS));
            statement.execute(sql);
          }
        });
  }

  @Override
  public void commit(Session session) {
    session.execute("COMMIT");
  }

  @Override
  public void rollback(Session session) {
    // ROLLBACK fails where BEGIN failed or SQLite has rolled back itself; this begins one if so.
    session.execute("SAVEPOINT dev_auditlog");
    session.execute("ROLLBACK");
  }

  @Override
  public List<String> columns(Session session, String table) {
    return session.texts("SELECT name FROM pragma_table_info(?)", session.names().bare(table));
  }

  @Override
  public List<String> indexes(Session session) {
    return session.texts("SELECT name FROM pragma_index_list(?)", session.names().bare("entry"));
  }

  @Override
  public EntryDdl ddl(Database database) {
    return new EntryDdl(database, QUICK_ROWS);
  }

  @Override
  public EntryStatements entries(Session session) {
    return new Entries(session);
  }

  private static final class Entries extends EntryStatements {
    Entries(Session session) {
      super(session);
    }

    /** A long list goes as one parameter: a JSON array of numbers or of hexadecimal strings. */
    @Override
    protected void in(Sql sql, Column column, List<?> values) {
      if (values.size() <= LONGEST_LIST) {
        super.in(sql, column, values);
        return;
      }
      String value =
          switch (column.type()) {
            case TEXT -> "CAST(unhex(value) AS TEXT)";
            case ID, BYTES -> "unhex(value)";
            case TIME, NUMBER -> "value";
          };
      sql.add(Columns.name(column) + " IN (SELECT " + value + " FROM json_each(?))")
          .withText(
              values.stream().map(Entries::element).collect(Collectors.joining(",", "[", "]")));
    }

    private static String element(Object value) {
      if (value instanceof Instant time) {
        return String.valueOf(StandardValues.micros(time));
      }
      if (value instanceof Number) {
        return value.toString();
      }
      byte[] bytes =
          value instanceof String text
              ? text.getBytes(UTF_8)
              : value instanceof UUID id ? StandardValues.bytes(id) : (byte[]) value;
      return '"' + HexFormat.of().formatHex(bytes) + '"';
    }

    @Override
    protected Optional<String> lengthFunction() {
      return Optional.of("length");
    }

    @Override
    protected String joinByKey() {
      return " CROSS JOIN " + table + " INDEXED BY " + session.names().bare("entry_by_time");
    }

    @Override
    protected String hint(EntryIndex index) {
      return index == EntryIndex.TENANT ? "" : " INDEXED BY " + index.nameAmong(session.names());
    }
  }
}
