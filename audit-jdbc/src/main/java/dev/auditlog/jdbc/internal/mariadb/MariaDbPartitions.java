package dev.auditlog.jdbc.internal.mariadb;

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

/**
 * Partitions on MariaDB, where each has only an upper bound, and so takes over a dropped one's
 * times.
 */
final class MariaDbPartitions extends NativePartitions {
  /** Splitting copies a partition while writers wait. So many rows take a second or two. */
  private static final int MOST_ROWS_COPIED = 50_000;

  private static final List<String> TABLES =
      List.of("entry", "head", "history", "key", "receipt", "sealed_receipt", "segment");

  MariaDbPartitions(Database database, Partitioning span) {
    super(database, span);
  }

  @Override
  protected List<Partition> list(Session session) {
    String sql =
        "SELECT partition_name, partition_description FROM information_schema.partitions"
            + " WHERE table_schema = DATABASE() AND table_name = ? AND partition_method = 'RANGE COLUMNS'"
            + " ORDER BY partition_ordinal_position";
    List<Partition> partitions = new ArrayList<>();
    Instant from = Instant.MIN;
    for (Map.Entry<String, String> row :
        session.list(
            (found, context) -> Map.entry(found.getString(1), found.getString(2)), sql, table)) {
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
        whole,
        session -> {
          alter(session, reorganize);
          return true;
        });
  }

  @Override
  public boolean drop(Partition partition, Predicate<Session> approval) {
    AtomicBoolean committing = new AtomicBoolean();
    try {
      return !PartitionRanges.isCatchAll(partition)
          && locked(
              TABLES,
              partition,
              session -> {
                // DDL cannot share the approval's transaction, so the right to it is tried
                // beforehand.
                alter(
                    session,
                    "ALTER TABLE " + table + " DROP PARTITION IF EXISTS no_such_partition");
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
   * Runs work with the tables locked, if the partition is still as given. Commits nothing itself.
   */
  private boolean locked(List<String> tables, Partition expected, Predicate<Session> work) {
    String locks =
        tables.stream()
            .map(name -> database.table(name) + " WRITE")
            .collect(Collectors.joining(", "));
    return database.autoCommitting(
        session -> {
          // Table locks outlast a transaction, and must not outlast a machine that vanishes.
          session.execute(MariaDbDialect.settingWhileBorrowed(session, "wait_timeout"));
          // START TRANSACTION would release the locks.
          session.borrowed().autoCommit(false);
          try {
            // Writers queue behind a waiting lock, and lock_wait_timeout counts in whole seconds.
            session.execute("SET STATEMENT max_statement_time = 0.2 FOR LOCK TABLES " + locks);
            return list(session).contains(expected) && work.test(session);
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

  private static void alter(Session session, String ddl) {
    session.execute("SET STATEMENT lock_wait_timeout = 1 FOR " + ddl);
  }

  private static String quoted(Partition partition) {
    return "`" + partition.name().replace("`", "``") + "`";
  }

  private static String literal(Instant until) {
    return until.equals(Instant.MAX)
        ? "MAXVALUE"
        : "'" + LocalDate.ofInstant(until, ZoneOffset.UTC) + "'";
  }
}
