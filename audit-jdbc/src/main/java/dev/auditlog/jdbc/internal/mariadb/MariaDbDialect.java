package dev.auditlog.jdbc.internal.mariadb;

import dev.auditlog.error.internal.Require;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.EntryDdl;
import dev.auditlog.jdbc.internal.PartitionMaintenance;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.innodb.InnoDbDdl;
import dev.auditlog.jdbc.internal.innodb.InnoDbDialect;
import dev.auditlog.jdbc.internal.table.EntryStatements;
import dev.auditlog.spi.Partitioning;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * MariaDB, from 10.6, alone or as a Galera cluster. Settings are made for one statement at a time.
 */
public final class MariaDbDialect extends InnoDbDialect {
  static final int DUPLICATE_KEY = 1062;

  /** This mode works on a statement's text, and so before SET STATEMENT could turn it off. */
  private static final String EMPTY_STRING_IS_NULL = "EMPTY_STRING_IS_NULL";

  private static final String KEEP_EMPTY_TEXT =
      "SET @audit_sql_mode = @@sql_mode, SESSION sql_mode = REPLACE(@@sql_mode, '"
          + EMPTY_STRING_IS_NULL
          + "', SPACE(0))";
  private static final String RESTORE_MODE =
      "SET SESSION sql_mode = @audit_sql_mode, @audit_sql_mode = NULL";

  private volatile boolean galera;
  private volatile boolean takesBlocks;
  private volatile boolean takesEmptyForNull;
  private volatile long idleSeconds;

  @Override
  public String name() {
    return "mariadb";
  }

  @Override
  public boolean accepts(DatabaseMetaData database) throws SQLException {
    if (!isMariaDb(database)) {
      return false;
    }
    // MySQL's driver takes the server for MySQL 5.5, and refuses to send some of our statements.
    Require.that(
        database.getDatabaseProductName().equals("MariaDB") || hasMariaDbsDriver(database),
        "This server is MariaDB, and the driver is not. Use org.mariadb.jdbc:mariadb-java-client,"
            + " with a url that begins with jdbc:mariadb:.");
    return version(database) >= 10_006;
  }

  /**
   * Each use goes through {@link #requireOnlyDuplicates}. The alternatives are worse: the driver
   * logs a duplicate-key error with the key's values, and ON DUPLICATE KEY needs the UPDATE right.
   */
  @Override
  public String unlessPresent(String insert) {
    return "INSERT IGNORE" + insert.substring("INSERT".length());
  }

  /** Fails the transaction for whatever else IGNORE has made a warning of, such as a cut value. */
  static void requireOnlyDuplicates(Statement statement) throws SQLException {
    for (SQLWarning warning = statement.getWarnings();
        warning != null;
        warning = warning.getNextWarning()) {
      if (warning.getErrorCode() != DUPLICATE_KEY) {
        throw new SQLException("A value does not fit.", "22000", warning.getErrorCode());
      }
    }
  }

  @Override
  public boolean insertUnlessPresent(Session session, Sql insert) {
    return session.statement(
        unlessPresent(insert.text()),
        0,
        statement -> {
          insert.bindTo(statement);
          int inserted = statement.executeUpdate();
          requireOnlyDuplicates(statement);
          return inserted > 0;
        });
  }

  @Override
  public void inspect(Session session) {
    super.inspect(session);
    idleSeconds = session.value(long.class, "SELECT @@idle_transaction_timeout").orElseThrow();
    galera =
        session
            .list((row, context) -> row.getString(2), "SHOW GLOBAL VARIABLES LIKE 'wsrep_on'")
            .contains("ON");
    String mode = session.value(String.class, "SELECT @@sql_mode").orElse("");
    takesEmptyForNull = mode.contains(EMPTY_STRING_IS_NULL);
    // Oracle's mode has another syntax for them, and a cluster's conflicts are left to plain
    // statements.
    takesBlocks = !galera && !mode.contains("ORACLE");
  }

  @Override
  public void onBorrow(Session session) {
    if (takesEmptyForNull) {
      session.execute(KEEP_EMPTY_TEXT);
      session.borrowed().onReturn(unused -> session.execute(RESTORE_MODE));
    }
  }

  @Override
  public <T> T atomically(Session session, Supplier<T> work) {
    if (!takesEmptyForNull) {
      return super.atomically(session, work);
    }
    session.execute(KEEP_EMPTY_TEXT);
    try {
      return super.atomically(session, work);
    } finally {
      session.execute(RESTORE_MODE);
    }
  }

  @Override
  public boolean usesQueryTimeout(Session session) {
    return false;
  }

  /**
   * By default, sorting looks at 1,024 bytes of a value, and only 64 warnings are kept. The guards
   * of safe-updates mode would cut results short, and refuse a DELETE by a join.
   */
  @Override
  public String withSettings(String sql, int timeoutSeconds) {
    String more = "";
    if (sql.startsWith("INSERT IGNORE")) {
      more = ", max_error_count = 65535";
    } else if (sql.startsWith("SELECT") || sql.startsWith("SHOW")) {
      more = ", max_sort_length = 4096, sql_big_selects = 1, sql_select_limit = " + Long.MAX_VALUE;
    } else if (sql.startsWith("DELETE") || sql.startsWith("UPDATE")) {
      more = ", sql_big_selects = 1, sql_safe_updates = 0";
    }
    return "SET STATEMENT max_statement_time = " + timeoutSeconds + more + " FOR " + sql;
  }

  @Override
  public void beginRead(Session session) {
    super.beginRead(session);
    catchUp(session);
  }

  @Override
  public void begin(Session session) {
    catchUp(session);
    // If this machine vanishes, the server would keep its locks until TCP gives up, for hours.
    boolean limitIdling = idleSeconds == 0 || idleSeconds > session.timeoutSeconds();
    session.run(
        connection -> {
          try (Statement statement = connection.createStatement()) {
            // The driver sends a batch without waiting for each answer.
            if (limitIdling) {
              statement.addBatch(
                  "SET " + timeoutsWhileBorrowed(session, "idle_transaction_timeout"));
            }
            statement.addBatch("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
            statement.addBatch("START TRANSACTION");
            statement.executeBatch();
          }
        });
  }

  /** Waits until this node of a cluster has applied all that the others have committed. */
  private void catchUp(Session session) {
    if (galera) {
      session.execute("SET STATEMENT wsrep_sync_wait = 1 FOR SELECT 1");
    }
  }

  @Override
  public PartitionMaintenance upkeep(
      Database database, Partitioning partitioning, boolean evenIfPublished) {
    // Galera's DDL does not wait for a transaction that has used the table: it aborts it.
    return galera ? PartitionMaintenance.NONE : new MariaDbPartitions(database, partitioning);
  }

  @Override
  public EntryDdl ddl(Database database) {
    return new InnoDbDdl(
        database, galera, galera ? "" : "SET STATEMENT max_statement_time = 0.5 FOR ");
  }

  @Override
  public EntryStatements entries(Session session) {
    return new MariaDbEntries(session, largestPacket());
  }

  @Override
  public Optional<Set<UUID>> insertWithReceipt(Session session, List<Row> rows, Receipt receipt) {
    return takesBlocks
            && session.savepoint().isDue()
            && new MariaDbEntries(session, largestPacket()).appendUnderSavepoint(rows, receipt)
        ? Optional.of(Set.of())
        : Optional.empty();
  }

  @Override
  public boolean tryAppend(
      Database database, List<Row> rows, Receipt receipt, BooleanSupplier wanted) {
    return takesBlocks
        && !rows.isEmpty()
        && database.autoCommitting(
            session -> {
              try {
                return wanted.getAsBoolean()
                    && new MariaDbEntries(session, largestPacket()).append(rows, receipt);
              } catch (RuntimeException e) {
                // The block's transaction is still open.
                database.rollBack(session);
                throw e;
              }
            });
  }
}
