package dev.auditlog.jdbc.internal.innodb;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.partition.NativePartitions;
import dev.auditlog.jdbc.internal.partition.PartitionRanges;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Partitioning;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Partitions on MariaDB and MySQL, where each has only an upper bound, and so takes over a dropped
 * one's times.
 */
public abstract class InnoDbPartitions extends NativePartitions {
  /** Splitting copies a partition while writers wait. So many rows take a second or two. */
  private static final int MOST_ROWS_COPIED = 50_000;

  private static final List<String> TABLES =
      List.of("entry", "head", "history", "key", "receipt", "sealed_receipt", "segment");

  private final RunningDumps dumps;

  protected InnoDbPartitions(Database database, Partitioning span) {
    super(database, span);
    this.dumps = new RunningDumps(database);
  }

  /** Runs LOCK TABLES, with as short a wait as the server can keep: writers queue behind it. */
  protected abstract void lock(Session session, String lockTables);

  /** Runs DDL on a table that this session has locked. */
  protected abstract void alter(Session session, String ddl);

  /** Fails as dropping a partition would for want of the right, and changes nothing. */
  protected abstract void tryRightToDrop(Session session);

  @Override
  protected final boolean mayChange() {
    if (dumps.mayBeAny()) {
      LOG.info("Partitions of {} wait for a transaction that may be a backup.", table);
      return false;
    }
    return true;
  }

  @Override
  protected List<Partition> list(Session session) {
    String sql =
        "SELECT partition_name, partition_description FROM information_schema.partitions"
            + " WHERE table_schema = ? AND table_name = ? AND partition_method = 'RANGE COLUMNS'"
            + " ORDER BY partition_ordinal_position";
    List<Partition> partitions = new ArrayList<>();
    Instant from = Instant.MIN;
    for (Map.Entry<String, String> row :
        session.list(
            (found, context) -> Map.entry(found.getString(1), found.getString(2)),
            sql,
            requireNonNull(session.names().schema()),
            session.names().bare("entry"))) {
      Instant until = parse(row.getValue().replace("'", ""));
      partitions.add(new Partition(row.getKey(), from, until));
      from = until;
    }
    return partitions;
  }

  private static Instant parse(String bound) {
    return bound.equals("MAXVALUE")
        ? Instant.MAX
        : Instant.parse(
            (bound.contains(" ") ? bound.replace(' ', 'T') : bound + "T00:00:00") + "Z");
  }

  @Override
  protected boolean split(Partition whole, List<Instant> cuts) {
    String reorganize =
        PartitionRanges.pieces(whole, cuts, "").stream()
            .map(
                piece ->
                    "PARTITION "
                        + piece.name()
                        + " VALUES LESS THAN ("
                        + literal(piece.until())
                        + ")")
            .collect(
                Collectors.joining(
                    ", ",
                    "ALTER TABLE " + table + " REORGANIZE PARTITION " + quoted(whole) + " INTO (",
                    ")"));
    if (holdsMoreThan(MOST_ROWS_COPIED, whole)) {
      warnOnce(
          "A partition of "
              + table
              + " has too many rows to split while writers wait. Entries"
              + " are stored all the same. At a quiet time, run: "
              + reorganize);
      return false;
    }

    return locked(
        List.of("entry"),
        session -> {
          if (!list(session).contains(whole)) {
            return false;
          }
          alter(session, reorganize);
          return true;
        });
  }

  @Override
  public boolean drop(Partition partition, Predicate<Session> approval) {
    AtomicBoolean committing = new AtomicBoolean();
    try {
      return !PartitionRanges.isCatchAll(partition)
          && mayChange()
          && locked(
              Stream.concat(
                      TABLES.stream(),
                      Stream.of("related").filter(name -> database.schema().parts().related()))
                  .toList(),
              session -> {
                if (!holdsOnlyItsTimes(session, partition)) {
                  return false;
                }
                // DDL cannot share the approval's transaction, so the right to it is tried
                // beforehand.
                tryRightToDrop(session);
                if (!session.whole(approval::test)) {
                  return false;
                }
                committing.set(true);
                session.behaviour().commit(session);
                alter(session, "ALTER TABLE " + table + " DROP PARTITION " + quoted(partition));
                return true;
              });
    } catch (AuditException e) {
      if (committing.get()) {
        throw e;
      }
      return refused(e);
    }
  }

  /**
   * Whether the partition is there, with no row from before the given range. Dropping the one
   * before it, as a purge has often just done, widens it.
   */
  private boolean holdsOnlyItsTimes(Session session, Partition given) {
    return list(session).stream()
        .filter(now -> now.name().equals(given.name()) && now.until().equals(given.until()))
        .anyMatch(
            now ->
                now.from().equals(given.from())
                    || (now.from().isBefore(given.from())
                        && !holdsMoreThan(
                            session, 0, new Partition(now.name(), now.from(), given.from()))));
  }

  /** Runs work with the tables locked. Commits nothing itself. */
  private boolean locked(List<String> tables, Predicate<Session> work) {
    String locks =
        tables.stream()
            .map(name -> database.names().qualified(name) + " WRITE")
            .collect(Collectors.joining(", "));
    return database.autoCommitting(
        session -> {
          // Table locks outlast a transaction, and must not outlast a machine that vanishes.
          session.execute("SET " + InnoDbDialect.timeoutsWhileBorrowed(session, "wait_timeout"));
          // START TRANSACTION would release the locks.
          session.borrowed().autoCommit(false);
          try {
            lock(session, "LOCK TABLES " + locks);
            return work.test(session);
          } finally {
            unlock(session);
          }
        });
  }

  private static void unlock(Session session) {
    try {
      // UNLOCK TABLES would commit.
      session.behaviour().rollback(session);
      session.execute("UNLOCK TABLES");
    } catch (AuditException e) {
      session.borrowed().discard();
    }
  }

  private String quoted(Partition partition) {
    return database.behaviour().quoted(partition.name());
  }

  private static String literal(Instant until) {
    return until.equals(Instant.MAX)
        ? "MAXVALUE"
        : "'" + LocalDate.ofInstant(until, ZoneOffset.UTC) + "'";
  }
}
