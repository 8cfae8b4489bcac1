package dev.auditlog.jdbc.internal.mysql;

import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.innodb.InnoDbDialect;
import dev.auditlog.jdbc.internal.innodb.InnoDbPartitions;
import dev.auditlog.spi.Partitioning;
import java.sql.SQLException;

/** How MySQL bounds the waits of a change of partitions. */
final class MySqlPartitions extends InnoDbPartitions {
  private static final int NO_SUCH_PARTITION = 1507;

  MySqlPartitions(Database database, Partitioning span) {
    super(database, span);
  }

  /** A second is the shortest wait there is. It stays in force for the DDL that follows. */
  @Override
  protected void lock(Session session, String lockTables) {
    session.execute(
        "SET "
            + InnoDbDialect.timeoutsWhileBorrowed(session, "lock_wait_timeout")
            + ", SESSION lock_wait_timeout = 1");
    session.execute(lockTables);
  }

  @Override
  protected void alter(Session session, String ddl) {
    session.execute(ddl);
  }

  /** The server checks the right before it looks for the partition. */
  @Override
  protected void tryRightToDrop(Session session) {
    try {
      alter(session, "ALTER TABLE " + table + " DROP PARTITION no_such_partition");
    } catch (AuditException e) {
      if (!(e.getCause() instanceof SQLException cause)
          || cause.getErrorCode() != NO_SUCH_PARTITION) {
        throw e;
      }
    }
  }
}
