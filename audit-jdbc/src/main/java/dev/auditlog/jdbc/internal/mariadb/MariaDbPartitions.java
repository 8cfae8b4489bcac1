package dev.auditlog.jdbc.internal.mariadb;

import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.innodb.InnoDbPartitions;
import dev.auditlog.spi.Partitioning;

/** How MariaDB bounds the waits of a change of partitions. */
final class MariaDbPartitions extends InnoDbPartitions {
  MariaDbPartitions(Database database, Partitioning span) {
    super(database, span);
  }

  /** Not by lock_wait_timeout, which counts in whole seconds. */
  @Override
  protected void lock(Session session, String lockTables) {
    session.execute("SET STATEMENT max_statement_time = 0.2 FOR " + lockTables);
  }

  @Override
  protected void alter(Session session, String ddl) {
    session.execute("SET STATEMENT lock_wait_timeout = 1 FOR " + ddl);
  }

  @Override
  protected void tryRightToDrop(Session session) {
    alter(session, "ALTER TABLE " + table + " DROP PARTITION IF EXISTS no_such_partition");
  }
}
