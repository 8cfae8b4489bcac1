package dev.auditlog.jdbc.internal.innodb;

import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.EntryDdl;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.EntryIndex;
import java.util.Set;

/**
 * Changes to the entry table on MariaDB and MySQL. They need its lock only as they begin and end.
 */
public final class InnoDbDdl extends EntryDdl {
  private final boolean clustered;
  private final String shortWait;

  /**
   * Takes whether DDL stops a whole cluster's writers, and what goes before a statement to bound it
   * to less than a second, if the server can.
   */
  public InnoDbDdl(Database database, boolean clustered, String shortWait) {
    super(database, 20_000);
    this.clustered = clustered;
    this.shortWait = shortWait;
  }

  @Override
  protected boolean addsColumnsQuickly(Session session) {
    return true;
  }

  /** A dump that is under way would fail. */
  @Override
  protected boolean mustWait() {
    return new RunningDumps(database).mayBeAny();
  }

  @Override
  protected void addColumns(Session session, String alter) {
    alter(session, shortWait + alter);
  }

  @Override
  protected Set<EntryIndex> hintedIndexes() {
    return Set.of();
  }

  @Override
  protected String create(EntryIndex index) {
    // An address is kept in a column of any length, as it may be ciphertext.
    String column = Columns.name(index.leading().get(0)) + (index == EntryIndex.IP ? "(200)" : "");
    return "ALTER TABLE "
        + table
        + " ADD INDEX "
        + index.nameAmong(database.names())
        + " ("
        + column
        + ", occurred_at, id, tenant), ALGORITHM = INPLACE, LOCK = NONE";
  }

  @Override
  protected boolean buildsBesideWriters() {
    return !clustered;
  }

  @Override
  protected void buildAtOnce(EntryIndex index) {
    build(database, index);
  }

  @Override
  protected void buildBesideWriters(EntryIndex index) {
    build(database.patient(), index);
  }

  private void build(Database on, EntryIndex index) {
    on.behaviour().changeSchema(on, session -> alter(session, create(index)));
  }

  private static void alter(Session session, String ddl) {
    session.execute(
        "SET "
            + InnoDbDialect.timeoutsWhileBorrowed(session, "lock_wait_timeout")
            + ", SESSION lock_wait_timeout = 1");
    session.execute(ddl);
  }
}
