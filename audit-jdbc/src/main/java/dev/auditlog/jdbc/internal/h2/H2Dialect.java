package dev.auditlog.jdbc.internal.h2;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.DatabaseBehaviour;
import dev.auditlog.jdbc.internal.DeferredInterrupt;
import dev.auditlog.jdbc.internal.EntryDdl;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.EntryIndex;
import dev.auditlog.jdbc.internal.table.EntryStatements;
import dev.auditlog.spi.Column;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** H2. */
public final class H2Dialect implements Dialect, DatabaseBehaviour {
  /** H2's IF NOT EXISTS is not safe against DDL in another session. */
  private static final ReentrantLock SCHEMA_LOCK = new ReentrantLock();

  private static final int QUICK_ROWS = 10_000;
  private static final int LONGEST_LIST = 100;
  private static final int LONGEST_ARRAY = 65_536;

  private volatile boolean onDisk;

  @Override
  public String name() {
    return "h2";
  }

  @Override
  public boolean accepts(DatabaseMetaData database) throws SQLException {
    return database.getDatabaseProductName().equals("H2")
        && database.getDatabaseMajorVersion() * 1000 + database.getDatabaseMinorVersion() >= 2002;
  }

  @Override
  public String epochDay(String column, int offsetSeconds) {
    return "(DATEDIFF(SECOND, TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00+00', "
        + column
        + ") + "
        + (offsetSeconds + 86_400)
        + ") / 86400 - 1";
  }

  /** H2 compares UTF-16 units, which puts an emoji before U+E000. */
  @Override
  public String byCodePoint(String text) {
    return "STRINGTOUTF8(" + text + ")";
  }

  @Override
  public void inspect(Session session) {
    onDisk = holds(session, "DATABASE_PATH() IS NOT NULL");
    Require.that(
        holds(session, "'' IS NOT NULL AND CAST('a' AS VARCHAR_CASESENSITIVE) NOT IN ('A', 'a ')"),
        "This H2 database takes empty text for null, or has a collation that makes different"
            + " tenants equal. Change its MODE or COLLATION, or use embedded(directory).");
    Require.that(
        !onDisk
            || holds(
                session,
                "EXISTS (SELECT 1 FROM INFORMATION_SCHEMA.USERS WHERE UPPER(USER_NAME) = UPPER(CURRENT_USER) AND IS_ADMIN)"),
        "An H2 commit is durable only after CHECKPOINT SYNC, which needs an admin user."
            + " Connect as one, or use embedded(directory).");
  }

  @Override
  public Optional<String> defaultSchema(Session session) {
    return session.value(String.class, "SELECT CURRENT_SCHEMA");
  }

  private static boolean holds(Session session, String test) {
    return session.value(boolean.class, "SELECT " + test).orElseThrow();
  }

  /** In H2 it is a setting of the whole connection. Writes are bounded by the lock timeout. */
  @Override
  public boolean usesQueryTimeout(Session session) {
    return false;
  }

  @Override
  public void beginRead(Session session) {
    session.borrowed().readCommitted();
    session.run(
        connection -> {
          try (Statement statement = connection.createStatement()) {
            int before = statement.getQueryTimeout();
            if (before == 0 || before > session.timeoutSeconds()) {
              statement.setQueryTimeout(session.timeoutSeconds());
              session
                  .borrowed()
                  .onReturn(
                      same -> {
                        try (Statement again = same.createStatement()) {
                          again.setQueryTimeout(before);
                        }
                      });
            }
          }
        });
  }

  @Override
  public Optional<Instant> now(Session session) {
    return Optional.of(session.time("CURRENT_TIMESTAMP(6)"));
  }

  @Override
  public void changeSchema(Database database, Consumer<Session> work) {
    try (DeferredInterrupt interruption = new DeferredInterrupt()) {
      if (!Threads.lock(Duration.ofSeconds(database.timeoutSeconds()), SCHEMA_LOCK)) {
        throw new StoreUnavailableException(
            "Another store in this process is still creating its tables. Open this one afterwards.");
      }
      try {
        DatabaseBehaviour.super.changeSchema(database, work);
      } finally {
        SCHEMA_LOCK.unlock();
      }
    }
  }

  /** H2 saves its tables and indexes one by one, so a save beside a write can part them. */
  @Override
  public boolean hasOneWriteLock() {
    return onDisk;
  }

  @Override
  public boolean isHarmedByInterrupts() {
    return onDisk;
  }

  @Override
  public void sync(Database database) {
    if (onDisk) {
      database.betweenWrites(
          () ->
              database.autoCommitting(
                  session -> {
                    session.execute("CHECKPOINT SYNC");
                    return true;
                  }));
    }
  }

  @Override
  public List<String> indexes(Session session) {
    return session.texts(
        "SELECT INDEX_NAME FROM INFORMATION_SCHEMA.INDEXES WHERE TABLE_SCHEMA = ?",
        requireNonNull(session.names().schema()));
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

    @Override
    protected void in(Sql sql, Column column, List<?> values) {
      if (values.size() <= LONGEST_LIST) {
        super.in(sql, column, values);
        return;
      }
      List<? extends List<?>> arrays = Sql.chunks(values, LONGEST_ARRAY);
      sql.add("(" + Sql.repeat(Columns.name(column) + " = ANY(?)", " OR ", arrays.size()) + ")");
      arrays.forEach(
          array -> sql.with((statement, index) -> statement.setObject(index, array.toArray())));
    }

    @Override
    protected Optional<String> lengthFunction() {
      return Optional.of("CHAR_LENGTH");
    }

    @Override
    protected String hint(EntryIndex index) {
      return index == EntryIndex.TENANT
          ? ""
          : " USE INDEX (" + index.nameAmong(session.names()) + ")";
    }

    @Override
    protected String joinByKey() {
      return " LEFT JOIN " + table + " USE INDEX (" + session.names().bare("entry_by_time") + ")";
    }

    @Override
    protected boolean ordersByWholeIndex() {
      return true;
    }
  }
}
