package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.table.SqlReceiptTable;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a commit that no synchronous standby has confirmed from passing for a success. When its
 * wait is cancelled, by our timeout or by an operator, the server shows the commit to everybody and
 * answers with a mere warning. A failover would then lose it. Thread-safe.
 */
final class StandbyWait {
  private final AtomicLong doubtful = new AtomicLong();
  private final AtomicLong confirmed = new AtomicLong();

  /** Throws if one of a commit's warnings is that of a cancelled wait. */
  static void requireFinished(@Nullable SQLWarning first) {
    for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
      if (isCancelledWait(warning)) {
        throw new StoreUnavailableException(
            "No synchronous standby has confirmed the commit, so a failover could lose it. Check"
                + " pg_stat_replication for the servers in synchronous_standby_names.");
      }
    }
  }

  void commit(Connection connection) throws SQLException {
    connection.clearWarnings();
    try {
      connection.commit();
      requireFinished(connection.getWarnings());
    } catch (SQLException | RuntimeException e) {
      doubtful.incrementAndGet();
      throw e;
    }
  }

  /**
   * Waits until the standbys have the commits that ended in doubt. The sealer reads such a commit
   * back, and would otherwise hand out its checkpoint.
   */
  void confirm(Database database) {
    long due = doubtful.get();
    if (due > confirmed.get()) {
      database.transaction(
          session -> {
            new SqlReceiptTable(session).makeCommitWait();
            return true;
          });
      confirmed.accumulateAndGet(due, Math::max);
    }
  }

  /** The text is in the server's language, so the function that raised it counts first. */
  private static boolean isCancelledWait(SQLWarning warning) {
    try {
      Object details = warning.getClass().getMethod("getServerErrorMessage").invoke(warning);
      return "SyncRepWaitForLSN".equals(details.getClass().getMethod("getRoutine").invoke(details));
    } catch (ReflectiveOperationException | RuntimeException e) {
      return String.valueOf(warning.getMessage()).contains("synchronous replication");
    }
  }
}
