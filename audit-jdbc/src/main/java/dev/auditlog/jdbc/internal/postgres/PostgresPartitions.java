package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.StandardValues;
import dev.auditlog.jdbc.internal.partition.NativePartitions;
import dev.auditlog.jdbc.internal.partition.PartitionRanges;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Partitioning;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Partitions on PostgreSQL, where each change is one transaction that leaves no time uncovered.
 *
 * <p>New partitions go into their parent's schema. 0.1.0 put them into the first on the search
 * path, so an old one may be elsewhere. It stays there, and its name then has its schema in it.
 */
final class PostgresPartitions extends NativePartitions {
  private static final String SHORT_LOCK_WAIT = "SET LOCAL lock_timeout = '200ms'";

  /** A schema's name, quoted or not, and the dot after it. */
  private static final Pattern QUALIFIER = Pattern.compile("((\"[^\"]*\")+|[^\".]+)\\.");

  private final String namePrefix;
  private final boolean evenIfPublished;
  private final BooleanSupplier distributed;

  PostgresPartitions(
      Database database, Partitioning span, boolean evenIfPublished, BooleanSupplier distributed) {
    super(database, span);
    this.namePrefix = database.names().bare("entry_");
    this.evenIfPublished = evenIfPublished;
    this.distributed = distributed;
  }

  @Override
  protected boolean mayChange() {
    // On Citus a change locks every shard for seconds, and leaves moved rows on the coordinator.
    if (distributed.getAsBoolean()) {
      return false;
    }
    Optional<String> publication =
        evenIfPublished ? Optional.empty() : database.read(Publications::ofPartitions);
    publication.ifPresent(
        name ->
            warnOnce(
                "No partitions of "
                    + table
                    + " are made or dropped, as it is in the publication "
                    + name
                    + " and that would stop a subscriber. Entries are stored all the same, and"
                    + " expire by deletes. If no subscriber needs the tables to stay as they are,"
                    + " use the store's ddlWhenPublished(true)."));
    return publication.isEmpty();
  }

  @Override
  protected List<Partition> list(Session session) {
    String sql =
        """
        SELECT name,
          CAST(substring(bounds FROM 'FROM [(]''([^'']+)') AS timestamptz),
          CAST(substring(bounds FROM 'TO [(]''([^'']+)') AS timestamptz)
        FROM (
          SELECT concat(CASE WHEN c.relnamespace <> parent.relnamespace THEN quote_ident(n.nspname) || '.' END,
              quote_ident(c.relname)) AS name,
            pg_get_expr(c.relpartbound, c.oid) AS bounds
          FROM pg_inherits i JOIN pg_class c ON c.oid = i.inhrelid
            JOIN pg_namespace n ON n.oid = c.relnamespace JOIN pg_class parent ON parent.oid = i.inhparent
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
    List<Partition> due = super.partitionsBefore(end);
    if (due.isEmpty() || !mayChange()) {
      return List.of();
    }
    // An empty filler would only be replaced by another.
    return due.stream()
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
    List<Partition> pieces = PartitionRanges.pieces(whole, cuts, namePrefix);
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
      createTable(session, namePrefix + "new" + i);
    }
    lock(session, table);
    // Attaching reads every row of the kept table.
    session.execute("SET LOCAL statement_timeout = '2s'");
    // As they are under the lock: another node may just have added some.
    String columns =
        session.behaviour().columns(session, "entry").stream()
            .map(session.behaviour()::quoted)
            .collect(Collectors.joining(", "));
    Partition remainder = detach(session, whole, kept);
    for (int i = 0; i < others.size(); i++) {
      Partition piece = others.get(i);
      session.execute("ALTER TABLE " + table + "_new" + i + " RENAME TO " + piece.name());
      Sql move =
          within(session.sql("WITH moved AS (DELETE FROM " + qualified(remainder)), piece)
              .add(
                  " RETURNING "
                      + columns
                      + ") INSERT INTO "
                      + qualified(piece)
                      + " ("
                      + columns
                      + ") SELECT * FROM moved");
      session.statement(move, PreparedStatement::executeUpdate);
      attach(session, piece);
    }
    attach(session, remainder);
  }

  @Override
  public boolean drop(Partition partition, Predicate<Session> approval) {
    try {
      return !PartitionRanges.isCatchAll(partition)
          && mayChange()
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
    lock(session, qualified(partition));
    if (!approval.test(session)) {
      return false;
    }
    session.execute("DROP TABLE " + qualified(partition));
    Partition before =
        all.stream()
            .filter(other -> other.until().equals(partition.from()))
            .findFirst()
            .orElse(null);
    if (before != null && !holdsMoreThan(session, FEW_ROWS, before)) {
      Partition wider =
          isFiller(before)
              ? new Partition(bare(before), before.from(), partition.until())
              : PartitionRanges.named(namePrefix, before.from(), partition.until());
      attach(session, detach(session, before, wider));
    } else {
      // Widening a full neighbour would read all of it while writers wait.
      Partition filler =
          new Partition(
              namePrefix + "gap" + PartitionRanges.digits(partition.from()),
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
    String sql = "SELECT pg_try_advisory_xact_lock(" + PostgresDialect.DDL_LOCK + ")";
    return session.value(boolean.class, sql, PostgresDialect.ddlLockName(session)).orElseThrow();
  }

  /**
   * Autovacuum gives way only to a lock that has waited for a second, which is too long to keep
   * writers out. This one stops neither them nor readers.
   */
  private void displaceAutovacuum(Session session, Partition partition) {
    session.execute("SET LOCAL lock_timeout = '3s'");
    session.execute("LOCK TABLE ONLY " + qualified(partition) + " IN SHARE UPDATE EXCLUSIVE MODE");
    session.execute(SHORT_LOCK_WAIT);
  }

  private static void lock(Session session, String name) {
    session.execute("LOCK TABLE ONLY " + name + " IN ACCESS EXCLUSIVE MODE");
  }

  private void createTable(Session session, String name) {
    String qualified = database.names().qualifier() + name;
    session.execute("CREATE TABLE " + qualified + " (LIKE " + table + " INCLUDING ALL)");
    TableRights.copyToPartition(session, table, qualified);
  }

  /**
   * Detaches a partition and renames it after its successor. Returns that, in the old one's schema.
   */
  private Partition detach(Session session, Partition old, Partition successor) {
    session.execute("ALTER TABLE " + table + " DETACH PARTITION " + qualified(old));
    if (!successor.name().equals(bare(old))) {
      session.execute("ALTER TABLE " + qualified(old) + " RENAME TO " + successor.name());
    }
    return new Partition(qualifier(old) + successor.name(), successor.from(), successor.until());
  }

  private void attach(Session session, Partition partition) {
    String from = partition.from().equals(Instant.MIN) ? "MINVALUE" : "'" + partition.from() + "'";
    String until =
        partition.until().equals(Instant.MAX) ? "MAXVALUE" : "'" + partition.until() + "'";
    session.execute(
        "ALTER TABLE "
            + table
            + " ATTACH PARTITION "
            + qualified(partition)
            + " FOR VALUES FROM ("
            + from
            + ") TO ("
            + until
            + ")");
  }

  private boolean isFiller(Partition partition) {
    return bare(partition).startsWith(namePrefix + "gap");
  }

  private String qualified(Partition partition) {
    return qualifier(partition).isEmpty()
        ? database.names().qualifier() + partition.name()
        : partition.name();
  }

  private static String bare(Partition partition) {
    return partition.name().substring(qualifier(partition).length());
  }

  /** Empty for a partition in its parent's schema. */
  private static String qualifier(Partition partition) {
    Matcher start = QUALIFIER.matcher(partition.name());
    return start.lookingAt() ? start.group() : "";
  }
}
