package dev.auditlog.jdbc.internal.innodb;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.AuditException;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.SqlErrors;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Notices a backup with --single-transaction. Its snapshot does not cover DDL, and it locks a table
 * only while reading it. So it would silently lack the rows of a partition that was dropped before
 * it got there, and be aborted by a split. Thread-safe.
 *
 * <p>Nothing marks a dump as one. Any snapshot counts that has changed nothing and lasts, if it is
 * in the log's database or is reading as the dump programs do.
 */
final class RunningDumps {
  /** InnoDB renews its list of transactions only if nobody has read it for a tenth of a second. */
  private static final Duration PAUSE = Duration.ofMillis(125);

  private static final int LOOKS = 5;

  private static final String SNAPSHOTS =
      "SELECT CONCAT(p.id, ' ', t.trx_started) FROM information_schema.innodb_trx t"
          + " JOIN information_schema.processlist p ON p.id = t.trx_mysql_thread_id"
          + " WHERE t.trx_isolation_level = 'REPEATABLE READ' AND t.trx_rows_modified = 0"
          + " AND t.trx_autocommit_non_locking = 0 AND (p.db = ? OR p.info LIKE ?)";

  private final Database database;

  /** Set if this user lacks the PROCESS right, without which it sees no other's transactions. */
  private volatile boolean blind;

  RunningDumps(Database database) {
    this.database = database;
  }

  boolean mayBeAny() {
    Set<String> lasting = new HashSet<>(snapshots());
    for (int look = 1; look < LOOKS && !lasting.isEmpty(); look++) {
      Threads.pause(PAUSE);
      lasting.retainAll(snapshots());
    }
    return !lasting.isEmpty();
  }

  private List<String> snapshots() {
    String schema = requireNonNull(database.names().schema());
    try {
      return blind
          ? List.of()
          : database.read(
              session -> session.texts(SNAPSHOTS, schema, "SELECT /*!40001 SQL_NO_CACHE */%"));
    } catch (AuditException e) {
      if (!SqlErrors.isDenied(e)) {
        throw e;
      }
      blind = true;
      return List.of();
    }
  }
}
