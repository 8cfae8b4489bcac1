package dev.auditlog.jdbc.internal.mysql;

import dev.auditlog.error.AuditException;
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
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * MySQL, from 8.4.
 *
 * <p>The driver ends a statement through a second connection, which a hung server does not give. So
 * the server keeps our timeouts: a hint bounds each query, and session variables bound the lock
 * waits of a write. Only on the host's connection, whose variables are not ours, is it left to the
 * driver.
 */
public final class MySqlDialect extends InnoDbDialect {
  /** A null, a number or a text that was changed to fit its column. */
  private static final Set<Integer> CHANGED_VALUE = Set.of(1048, 1264, 1265, 1292, 1366, 1406);

  private static final String[] TIMEOUTS = {
    "wait_timeout", "lock_wait_timeout", "innodb_lock_wait_timeout"
  };

  @Override
  public String name() {
    return "mysql";
  }

  @Override
  public boolean accepts(DatabaseMetaData database) throws SQLException {
    if (!database.getDatabaseProductName().equals("MySQL")
        || isMariaDb(database)
        || version(database) < 8004) {
      return false;
    }
    // MariaDB's driver logs each duplicate key with its values.
    Require.that(
        !hasMariaDbsDriver(database),
        "This server is MySQL, and the driver is not. Use com.mysql:mysql-connector-j, with a url"
            + " that begins with jdbc:mysql:.");
    return true;
  }

  @Override
  public boolean usesQueryTimeout(Session session) {
    return session.isHosts();
  }

  /**
   * By default, sorting looks at 1,024 bytes of a value. The guards of safe-updates mode would cut
   * results short, and refuse a DELETE by a join.
   */
  @Override
  public String withSettings(String sql, int timeoutSeconds) {
    String hints;
    if (sql.startsWith("SELECT")) {
      hints =
          "MAX_EXECUTION_TIME("
              + timeoutSeconds * 1000L
              + ") SET_VAR(max_sort_length = 4096) SET_VAR(sql_select_limit = "
              + Long.MAX_VALUE
              + ")";
    } else if (sql.startsWith("DELETE") || sql.startsWith("UPDATE")) {
      hints = "SET_VAR(sql_safe_updates = OFF)";
    } else {
      return sql;
    }
    int verb = sql.indexOf(' ');
    return sql.substring(0, verb)
        + " /*+ "
        + hints
        + " SET_VAR(sql_big_selects = ON) */"
        + sql.substring(verb);
  }

  @Override
  public void begin(Session session) {
    // With no scope, the level is for the next transaction only. Without wait_timeout, the server
    // would keep the locks of a machine that vanishes until TCP gives up, for hours.
    session.execute(
        "SET @@transaction_isolation = 'READ-COMMITTED', "
            + timeoutsWhileBorrowed(session, TIMEOUTS));
    session.execute("START TRANSACTION");
  }

  @Override
  public <T> T atomically(Session session, Supplier<T> work) {
    return session.savepoint().around(false, work);
  }

  /**
   * Four round trips in place of six: the SET that limits the waits also begins the transaction,
   * and the one that restores them commits it. Plain inserts are the same at every isolation level.
   */
  @Override
  public boolean tryAppend(
      Database database, List<Row> rows, Receipt receipt, BooleanSupplier wanted) {
    return !rows.isEmpty()
        && database.autoCommitting(
            session -> {
              boolean stored = false;
              try {
                session.execute("SET SESSION autocommit = 0, " + timeouts(session, TIMEOUTS));
                if (wanted.getAsBoolean()
                    && new MySqlEntries(session, largestPacket())
                        .insertIfAllNew(rows, receipt.id())) {
                  receipts(session).insert(receipt);
                  stored = wanted.getAsBoolean();
                }
                return stored;
              } finally {
                endAppend(session, stored);
              }
            });
  }

  private void endAppend(Session session, boolean commit) {
    try {
      if (!commit) {
        rollback(session);
      }
      session.execute("SET SESSION autocommit = 1, " + restoring(TIMEOUTS));
    } catch (AuditException e) {
      // Neither the driver nor the pool knows that auto-commit may be off.
      session.borrowed().discard();
      if (commit) {
        throw e;
      }
    }
  }

  @Override
  public boolean insertUnlessPresent(Session session, Sql insert) {
    return session.statement(insert, MySqlDialect::insertedWhole);
  }

  /**
   * Runs an INSERT, and tells whether its keys were new. Fails for a value that the server has cut,
   * as it does to trailing spaces even in strict mode.
   */
  static boolean insertedWhole(PreparedStatement statement) throws SQLException {
    if (!EntryStatements.inserted(statement)) {
      return false;
    }
    for (SQLWarning warning = statement.getWarnings();
        warning != null;
        warning = warning.getNextWarning()) {
      if (CHANGED_VALUE.contains(warning.getErrorCode())) {
        throw new SQLException("A value does not fit.", "22000", warning.getErrorCode());
      }
    }
    return true;
  }

  @Override
  public PartitionMaintenance upkeep(
      Database database, Partitioning partitioning, boolean evenIfPublished) {
    return new MySqlPartitions(database, partitioning);
  }

  @Override
  public EntryDdl ddl(Database database) {
    return new InnoDbDdl(database, false, "");
  }

  @Override
  public EntryStatements entries(Session session) {
    return new MySqlEntries(session, largestPacket());
  }
}
