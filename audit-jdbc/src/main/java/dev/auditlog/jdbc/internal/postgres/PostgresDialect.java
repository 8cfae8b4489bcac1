package dev.auditlog.jdbc.internal.postgres;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.DatabaseBehaviour;
import dev.auditlog.jdbc.internal.EntryDdl;
import dev.auditlog.jdbc.internal.PartitionMaintenance;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.SqlErrors;
import dev.auditlog.jdbc.internal.TableNames;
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
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * PostgreSQL, from 13. Nothing outlasts a transaction, so a pooler may lend each another session.
 */
public final class PostgresDialect implements Dialect, DatabaseBehaviour {
  /** The key of the advisory lock that our DDL takes, given the {@link #ddlLockName}. */
  static final String DDL_LOCK = "hashtext('dev.auditlog'), hashtext(?)";

  private final PostgresCopy copy = new PostgresCopy();
  private final StandbyWait standbyWait = new StandbyWait();
  private volatile boolean keepsSnapshots;
  private volatile boolean hidesWarnings;
  private volatile boolean hasCitus;
  private volatile boolean distributed;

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

  /** Citus adds the two, and must not overflow. */
  @Override
  public String page(long offset, int limit) {
    return Dialect.super.page(Math.min(offset, Long.MAX_VALUE - limit), limit);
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
    hidesWarnings = session.texts("SHOW client_min_messages").contains("error");
    hasCitus = hasCatalog(session, "pg_dist_partition");
  }

  static boolean hasCatalog(Session session, String name) {
    return session.value(boolean.class, "SELECT to_regclass(?) IS NOT NULL", name).orElseThrow();
  }

  @Override
  public void inspectTables(Database database) {
    String sql = "SELECT 1 FROM pg_dist_partition WHERE logicalrelid = to_regclass(?)";
    distributed =
        hasCitus
            && database.read(
                session -> session.value(int.class, sql, session.table("entry")).isPresent());
  }

  @Override
  public Optional<String> defaultSchema(Session session) {
    String sql =
        "SELECT COALESCE((SELECT n.nspname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace"
            + " WHERE c.oid = to_regclass(?)), current_schema())";
    return Optional.of(
        session
            .value(String.class, sql, session.names().bare("schema"))
            .orElseThrow(TableNames::noDefaultSchema));
  }

  @Override
  public boolean mayHaveStandbys() {
    return true;
  }

  @Override
  public Optional<Instant> now(Session session) {
    return Optional.of(session.time("clock_timestamp()"));
  }

  /** A third would gain a tenth with a distant server, and lose as much with a near one. */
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
            + (hidesWarnings ? " SET LOCAL client_min_messages = warning;" : "")
            // Otherwise Citus lets only one batch at a time write to a shard.
            + (distributed ? " SET LOCAL citus.all_modifications_commutative = on;" : "")
            + " SET LOCAL idle_in_transaction_session_timeout = '"
            + session.timeoutSeconds()
            + "s'");
  }

  @Override
  public void commit(Session session) {
    session.run(standbyWait::commit);
  }

  @Override
  public void sync(Database database) {
    standbyWait.confirm(database);
  }

  /**
   * A savepoint would cost two round trips and a subtransaction for each entry. A failed statement
   * aborts the transaction anyway, so work that fails in any other way runs a failing statement to
   * abort it too.
   */
  @Override
  public <T> T atomically(Session session, Supplier<T> work) {
    if (session.call(PostgresDialect::survivesFailures)) {
      return session.savepoint().around(true, work);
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
      if (e instanceof RuntimeException fault) {
        throw SqlErrors.withHostsTransactionLost(fault);
      }
      throw e;
    }
  }

  /** Whether the driver's autosave setting undoes failed statements. If in doubt, it does. */
  private static boolean survivesFailures(Connection connection) throws SQLException {
    try {
      return !"NEVER".equals(String.valueOf(DriverExtensions.get(connection, "getAutosave")));
    } catch (ReflectiveOperationException | SQLException | RuntimeException e) {
      return true;
    }
  }

  @Override
  public void changeSchema(Database database, Consumer<Session> work) {
    DatabaseBehaviour.super.changeSchema(
        database,
        session -> {
          session.texts("SELECT pg_advisory_xact_lock(" + DDL_LOCK + ")", ddlLockName(session));
          work.accept(session);
        });
  }

  static String ddlLockName(Session session) {
    return session.names().schema() + "." + session.names().prefix();
  }

  /** Reads the catalog itself: to_regclass may answer from a cache that predates our lock. */
  @Override
  public List<String> columns(Session session, String table) {
    String sql =
        "SELECT a.attname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace"
            + " JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped"
            + " WHERE c.relname = CAST(? AS name) AND n.nspname = CAST(? AS name)";
    TableNames names = session.names();
    return session.texts(sql, names.bare(table), requireNonNull(names.schema()));
  }

  @Override
  public List<String> indexes(Session session) {
    return session.texts(
        "SELECT c.relname FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid WHERE i.indrelid = to_regclass(?)",
        session.table("entry"));
  }

  @Override
  public boolean hidesRows(Session session) {
    return Stream.of("entry", "total")
        .anyMatch(table -> TableRights.hasRowSecurity(session, session.table(table)));
  }

  @Override
  public boolean hasUnguardedTables(Session session) {
    return TableRights.hasRowSecurity(session, session.table("entry"))
        && columns(session, "related").contains("resource_hash")
        && !TableRights.hasRowSecurity(session, session.table("related"));
  }

  @Override
  public void guardTables(Session session) {
    TableRights.guardDerived(session);
  }

  @Override
  public EntryDdl ddl(Database database) {
    return new PostgresDdl(database);
  }

  @Override
  public Optional<String> publicationOfNewTables(Session session) {
    return Publications.ofNewTables(session);
  }

  @Override
  public void copyRights(Session session, String from, String to) {
    TableRights.copy(session, session.table(from), session.table(to));
  }

  @Override
  public PartitionMaintenance upkeep(
      Database database, Partitioning partitioning, boolean evenIfPublished) {
    return new PostgresPartitions(database, partitioning, evenIfPublished, () -> distributed);
  }

  @Override
  public EntryStatements entries(Session session) {
    return distributed ? new CitusEntries(session) : new PostgresEntries(session);
  }

  @Override
  public ReceiptTable receipts(Session session) {
    return distributed ? new CitusReceipts(session) : new PostgresReceipts(session);
  }

  @Override
  public Optional<Set<UUID>> insertWithReceipt(Session session, List<Row> rows, Receipt receipt) {
    return distributed
        ? Optional.empty()
        : new PostgresEntries(session).insertWithReceipt(rows, receipt);
  }

  @Override
  public boolean tryAppend(
      Database database, List<Row> rows, Receipt receipt, BooleanSupplier wanted) {
    if (copy.suits(rows, distributed ? 1 : PostgresCopy.FEWEST_ROWS)) {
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
    // The one statement could not tell of a cancelled commit, or would not be atomic on Citus.
    return !rows.isEmpty()
        && !hidesWarnings
        && !distributed
        && database.autoCommitting(
            session -> wanted.getAsBoolean() && new PostgresEntries(session).append(rows, receipt));
  }
}
