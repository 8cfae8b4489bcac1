package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.DatabaseBehaviour;
import dev.auditlog.jdbc.internal.PartitionMaintenance;
import dev.auditlog.jdbc.internal.Savepoint;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.table.EntryStatements;
import dev.auditlog.spi.Partitioning;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.ReceiptTable;
import dev.auditlog.spi.Row;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * PostgreSQL, from 13. Nothing outlasts a transaction, so a pooler may lend each another session.
 */
public final class PostgresDialect implements Dialect, DatabaseBehaviour {
  private final PostgresCopy copy = new PostgresCopy();
  private volatile boolean keepsSnapshots;

  @Override
  public String name() {
    return "postgresql";
  }

  @Override
  public boolean accepts(DatabaseMetaData database) throws SQLException {
    return database.getDatabaseProductName().equals("PostgreSQL")
        && database.getDatabaseMajorVersion() >= 13;
  }

  @Override
  public String epochDay(String column, int offsetSeconds) {
    return "CAST("
        + column
        + " AT TIME ZONE INTERVAL '"
        + offsetSeconds
        + " seconds' AS date) - DATE '1970-01-01'";
  }

  @Override
  public String unlessPresent(String insert) {
    return insert + " ON CONFLICT DO NOTHING";
  }

  @Override
  public void inspect(Session session) {
    String encoding = session.value(String.class, "SHOW server_encoding").orElseThrow();
    Require.that(
        encoding.equals("UTF8") || encoding.equals("SQL_ASCII"),
        "This PostgreSQL database has the encoding "
            + encoding
            + ", which cannot hold all that users type. Use a database with UTF8.");
    keepsSnapshots =
        session.call(Connection::getTransactionIsolation) > Connection.TRANSACTION_READ_COMMITTED;
  }

  @Override
  public Optional<Instant> now(Session session) {
    return Optional.of(session.time("clock_timestamp()"));
  }

  @Override
  public int writers() {
    return 2;
  }

  @Override
  public boolean hasCostlyQueryTimeout() {
    return true;
  }

  /**
   * Above READ COMMITTED, a statement that waits for a partition to be split keeps its snapshot
   * from before, in which the moved rows are nowhere.
   */
  @Override
  public void beginRead(Session session) {
    if (keepsSnapshots) {
      session.borrowed().autoCommit(false);
      session.borrowed().onReturn(Connection::rollback);
      session.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
    }
  }

  @Override
  public void begin(Session session) {
    session.borrowed().autoCommit(false);
    // If this machine vanishes, the server would keep its locks until TCP gives up, for hours.
    session.execute(
        "SET TRANSACTION ISOLATION LEVEL READ COMMITTED;"
            + " SET LOCAL idle_in_transaction_session_timeout = '"
            + session.timeoutSeconds()
            + "s'");
  }

  /**
   * A savepoint would cost two round trips and a subtransaction for each entry. A failed statement
   * aborts the transaction anyway, so work that fails in any other way runs a failing statement to
   * abort it too.
   */
  @Override
  public <T> T atomically(Session session, Supplier<T> work) {
    if (session.call(PostgresDialect::survivesFailures)) {
      return Savepoint.around(session, work);
    }
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      try {
        if (session.hasWritten()) {
          session.execute("SELECT CAST('An audit entry was left half written' AS integer)");
        }
      } catch (AuditException expected) {
        // That statement is meant to fail.
      }
      throw e;
    }
  }

  /** Whether the driver's autosave setting undoes failed statements. If in doubt, it does. */
  private static boolean survivesFailures(Connection connection) throws SQLException {
    try {
      Connection driver = connection.unwrap(Connection.class);
      return !"NEVER"
          .equals(String.valueOf(driver.getClass().getMethod("getAutosave").invoke(driver)));
    } catch (ReflectiveOperationException | SQLException | RuntimeException e) {
      return true;
    }
  }

  @Override
  public void changeSchema(Database database, Consumer<Session> work) {
    DatabaseBehaviour.super.changeSchema(
        database,
        session -> {
          session.execute("SELECT pg_advisory_xact_lock(" + ddlLock(session) + ")");
          work.accept(session);
        });
  }

  /** The key of the advisory lock that our DDL on one set of tables takes. */
  static String ddlLock(Session session) {
    return "hashtext('dev.auditlog'), hashtext(concat(current_schema(), '."
        + session.table("")
        + "'))";
  }

  /** Reads the catalog itself: to_regclass may answer from a cache that predates our lock. */
  @Override
  public boolean hasTable(Session session, String table) {
    String sql =
        "SELECT 1 FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace"
            + " WHERE c.relname = CAST(? AS name) AND n.nspname = ANY (current_schemas(false))";
    return session.value(int.class, sql, table).isPresent();
  }

  @Override
  public PartitionMaintenance upkeep(Database database, Partitioning partitioning) {
    return new PostgresPartitions(database, partitioning);
  }

  @Override
  public EntryStatements entries(Session session) {
    return new PostgresEntries(session);
  }

  @Override
  public ReceiptTable receipts(Session session) {
    return new PostgresReceipts(session);
  }

  @Override
  public boolean tryAppend(
      Database database, List<Row> rows, Receipt receipt, BooleanSupplier wanted) {
    if (copy.suits(rows)) {
      return database.transaction(
          session -> {
            if (!wanted.getAsBoolean() || !copy.copy(session, rows, receipt.id())) {
              return false;
            }
            receipts(session).insert(receipt);
            return wanted.getAsBoolean();
          },
          stored -> stored);
    }
    return !rows.isEmpty()
        && database.autoCommitting(
            session -> wanted.getAsBoolean() && new PostgresEntries(session).append(rows, receipt));
  }
}
