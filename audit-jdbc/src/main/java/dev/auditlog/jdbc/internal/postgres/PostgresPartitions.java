package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.StandardValues;
import dev.auditlog.jdbc.internal.partition.NativePartitions;
import dev.auditlog.jdbc.internal.partition.PartitionRanges;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Partitioning;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;

/** Partitions on PostgreSQL, where each change is one transaction that leaves no time uncovered. */
final class PostgresPartitions extends NativePartitions {
  private static final String SHORT_LOCK_WAIT = "SET LOCAL lock_timeout = '200ms'";

  PostgresPartitions(Database database, Partitioning span) {
    super(database, span);
  }

  @Override
  protected List<Partition> list(Session session) {
    String sql =
        """
        SELECT name,
          CAST(substring(bounds FROM 'FROM [(]''([^'']+)') AS timestamptz),
          CAST(substring(bounds FROM 'TO [(]''([^'']+)') AS timestamptz)
        FROM (
          SELECT CAST(CAST(c.oid AS regclass) AS text) AS name, pg_get_expr(c.relpartbound, c.oid) AS bounds
          FROM pg_inherits i JOIN pg_class c ON c.oid = i.inhrelid
          WHERE i.inhparent = to_regclass(?)) p
        WHERE bounds LIKE 'FOR VALUES FROM%' ORDER BY 2 NULLS FIRST
        """;
    return session.list(
        (row, context) ->
            new Partition(row.getString(1), bound(row, 2, Instant.MIN), bound(row, 3, Instant.MAX)),
        sql,
        table);
  }

  private static Instant bound(ResultSet row, int index, Instant open) throws SQLException {
    return StandardValues.read(row, index, Column.Type.TIME) instanceof Instant time ? time : open;
  }

  @Override
  public List<Partition> partitionsBefore(Instant end) {
    // An empty filler would only be replaced by another.
    return super.partitionsBefore(end).stream()
        .filter(partition -> !isFiller(partition) || holdsMoreThan(0, partition))
        .toList();
  }

  /**
   * The old table becomes the one piece that has many rows, and the few of the others are moved.
   */
  @Override
  protected boolean split(Partition whole, List<Instant> wanted) {
    List<Partition> heavy =
        !holdsMoreThan(FEW_ROWS, whole)
            ? List.of()
            : PartitionRanges.pieces(whole, wanted, "").stream()
                .filter(piece -> holdsMoreThan(FEW_ROWS, piece))
                .toList();
    Instant keptFrom = heavy.isEmpty() ? whole.from() : heavy.get(0).from();
    Instant keptUntil = heavy.isEmpty() ? whole.from() : heavy.get(heavy.size() - 1).until();
    List<Instant> cuts =
        wanted.stream().filter(cut -> !cut.isAfter(keptFrom) || !cut.isBefore(keptUntil)).toList();
    if (cuts.isEmpty()) {
      return false;
    }
    List<Partition> pieces = PartitionRanges.pieces(whole, cuts, table + "_");
    Partition kept =
        pieces.stream().filter(piece -> piece.from().equals(keptFrom)).findFirst().orElseThrow();
    return database.transaction(
            session -> {
              if (!beginChange(session) || !list(session).contains(whole)) {
                return false;
              }
              replace(session, whole, pieces, kept);
              return true;
            })
        && cuts.equals(wanted);
  }

  private void replace(Session session, Partition whole, List<Partition> pieces, Partition kept) {
    List<Partition> others = pieces.stream().filter(piece -> !piece.equals(kept)).toList();
    // Making a table and its indexes is the slow part, and needs no lock that stops writers.
    for (int i = 0; i < others.size(); i++) {
      createTable(session, table + "_new" + i);
    }
    lock(session, table);
    // Attaching reads every row of the kept table.
    session.execute("SET LOCAL statement_timeout = '2s'");
    detach(session, whole, kept.name());
    for (int i = 0; i < others.size(); i++) {
      Partition piece = others.get(i);
      session.execute("ALTER TABLE " + table + "_new" + i + " RENAME TO " + piece.name());
      Sql move =
          within(session.sql("WITH moved AS (DELETE FROM " + kept.name()), piece)
              .add(
                  " RETURNING "
                      + Columns.ALL
                      + ") INSERT INTO "
                      + piece.name()
                      + " ("
                      + Columns.ALL
                      + ") SELECT * FROM moved");
      session.statement(move, PreparedStatement::executeUpdate);
      attach(session, piece);
    }
    attach(session, kept);
  }

  @Override
  public boolean drop(Partition partition, Predicate<Session> approval) {
    try {
      return !PartitionRanges.isCatchAll(partition)
          && database.transaction(
              session -> drop(session, partition, approval), dropped -> dropped);
    } catch (AuditException e) {
      return refused(e);
    }
  }

  private boolean drop(Session session, Partition partition, Predicate<Session> approval) {
    if (!beginChange(session)) {
      return false;
    }
    List<Partition> all = list(session);
    if (!all.contains(partition)) {
      return false;
    }
    displaceAutovacuum(session, partition);
    lock(session, table);
    lock(session, partition.name());
    if (!approval.test(session)) {
      return false;
    }
    session.execute("DROP TABLE " + partition.name());
    Partition before =
        all.stream()
            .filter(other -> other.until().equals(partition.from()))
            .findFirst()
            .orElse(null);
    if (before != null && !holdsMoreThan(session, FEW_ROWS, before)) {
      Partition wider =
          isFiller(before)
              ? new Partition(before.name(), before.from(), partition.until())
              : PartitionRanges.named(table + "_", before.from(), partition.until());
      detach(session, before, wider.name());
      attach(session, wider);
    } else {
      // Widening a full neighbour would read all of it while writers wait.
      Partition filler =
          new Partition(
              table + "_gap" + PartitionRanges.digits(partition.from()),
              partition.from(),
              partition.until());
      createTable(session, filler.name());
      attach(session, filler);
    }
    return true;
  }

  /** Tells whether no other node is changing these tables, and keeps it so until the commit. */
  private static boolean beginChange(Session session) {
    session.execute(SHORT_LOCK_WAIT);
    String sql = "SELECT pg_try_advisory_xact_lock(" + PostgresDialect.ddlLock(session) + ")";
    return session.value(boolean.class, sql).orElseThrow();
  }

  /**
   * Autovacuum gives way only to a lock that has waited for a second, which is too long to keep
   * writers out. This one stops neither them nor readers.
   */
  private static void displaceAutovacuum(Session session, Partition partition) {
    session.execute("SET LOCAL lock_timeout = '3s'");
    session.execute("LOCK TABLE ONLY " + partition.name() + " IN SHARE UPDATE EXCLUSIVE MODE");
    session.execute(SHORT_LOCK_WAIT);
  }

  private static void lock(Session session, String name) {
    session.execute("LOCK TABLE ONLY " + name + " IN ACCESS EXCLUSIVE MODE");
  }

  private void createTable(Session session, String name) {
    session.execute("CREATE TABLE " + name + " (LIKE " + table + " INCLUDING ALL)");
  }

  private void detach(Session session, Partition partition, String newName) {
    session.execute("ALTER TABLE " + table + " DETACH PARTITION " + partition.name());
    if (!newName.equals(partition.name())) {
      session.execute("ALTER TABLE " + partition.name() + " RENAME TO " + newName);
    }
  }

  private void attach(Session session, Partition partition) {
    String from = partition.from().equals(Instant.MIN) ? "MINVALUE" : "'" + partition.from() + "'";
    String until =
        partition.until().equals(Instant.MAX) ? "MAXVALUE" : "'" + partition.until() + "'";
    session.execute(
        "ALTER TABLE "
            + table
            + " ATTACH PARTITION "
            + partition.name()
            + " FOR VALUES FROM ("
            + from
            + ") TO ("
            + until
            + ")");
  }

  private boolean isFiller(Partition partition) {
    return partition.name().startsWith(table + "_gap");
  }
}
