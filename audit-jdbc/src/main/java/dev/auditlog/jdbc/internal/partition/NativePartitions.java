package dev.auditlog.jdbc.internal.partition;

import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.PartitionMaintenance;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.SqlErrors;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Partitioning;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides which partitions to make. Each change is planned without a lock, and made under a short
 * one only if the partition is still as it was seen, so that any number of nodes may try at once.
 */
public abstract class NativePartitions implements PartitionMaintenance {
  protected static final Logger LOG = LoggerFactory.getLogger(NativePartitions.class);

  /** So many rows can be moved or checked while writers wait. */
  protected static final int FEW_ROWS = 5000;

  private static final int PAST_MONTHS = 24;
  private static final int MONTHS_A_LOCK = 4;

  protected final Database database;
  protected final String table;
  private final Partitioning span;

  /** The start of the period for which all is done, so that most calls cost nothing. */
  private volatile Instant readyFor = Instant.MIN;

  /** Set on a new log. Its past months wait for the next call, to keep the start quick. */
  private final AtomicBoolean pastIsDue = new AtomicBoolean();

  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  protected NativePartitions(Database database, Partitioning span) {
    this.database = database;
    this.table = database.names().qualified("entry");
    this.span = span;
  }

  /** All partitions, oldest first. */
  protected abstract List<Partition> list(Session session);

  /** Whether partitions may be made and dropped now. Asked only when a change is due. */
  protected abstract boolean mayChange();

  /** Cuts a partition at the given times, and tells whether it did so at all of them. */
  protected abstract boolean split(Partition partition, List<Instant> cuts);

  @Override
  public final void maintain(Instant now) {
    try {
      boolean makePast = pastIsDue.get();
      makeAhead(now);
      if (makePast) {
        pastIsDue.set(!makePast(now));
      }
    } catch (AuditException e) {
      if (SqlErrors.isDenied(e)) {
        warnOnce(
            "The database user may not make partitions of "
                + table
                + ". Entries are stored"
                + " all the same. Grant the right, or use SchemaHandling.VALIDATE.");
      } else if (SqlErrors.isContention(e)) {
        LOG.debug("The table {} is busy, so partitions are left for the next round.", table, e);
      } else {
        throw e;
      }
    }
  }

  private void makeAhead(Instant now) {
    Instant period = PartitionRanges.start(span, now, 0);
    if (period.equals(readyFor)) {
      return;
    }
    boolean ready = true;
    List<Partition> partitions = database.read(this::list);
    for (Partition partition : partitions) {
      List<Instant> cuts = PartitionRanges.cutsAhead(partition, span, now);
      if (!cuts.isEmpty()) {
        ready &= mayChange() && split(partition, cuts);
      }
    }
    if (ready) {
      pastIsDue.compareAndSet(false, partitions.size() == 1);
      readyFor = period;
    }
  }

  /**
   * Gives the last two years a partition a month, for those who import an older log. False if that
   * must wait.
   */
  private boolean makePast(Instant now) {
    if (!mayChange()) {
      return false;
    }
    for (int months = MONTHS_A_LOCK; months <= PAST_MONTHS; months += MONTHS_A_LOCK) {
      Partition past = database.read(this::list).get(0);
      List<Instant> cuts =
          PartitionRanges.cuts(past, Partitioning.MONTHLY, now, -months, MONTHS_A_LOCK - months);
      if (!cuts.isEmpty() && (holdsMoreThan(FEW_ROWS, past) || !split(past, cuts))) {
        break;
      }
    }
    return true;
  }

  @Override
  public List<Partition> partitionsBefore(Instant end) {
    return database.read(this::list).stream()
        .filter(
            partition -> !PartitionRanges.isCatchAll(partition) && !partition.until().isAfter(end))
        .toList();
  }

  protected final boolean holdsMoreThan(int rows, Partition range) {
    return database.read(session -> holdsMoreThan(session, rows, range));
  }

  protected final boolean holdsMoreThan(Session session, int rows, Partition range) {
    Sql sql = within(session.sql("SELECT 1 FROM " + table), range).add(" LIMIT 1 OFFSET " + rows);
    return session.statement(sql, query -> !Session.all(query, row -> true).isEmpty());
  }

  protected static Sql within(Sql sql, Partition range) {
    sql.add(" WHERE 1 = 1");
    if (!range.from().equals(Instant.MIN)) {
      sql.add(" AND occurred_at >= ?").withTime(range.from());
    }
    if (!range.until().equals(Instant.MAX)) {
      sql.add(" AND occurred_at < ?").withTime(range.until());
    }
    return sql;
  }

  protected final void warnOnce(String message) {
    if (warned.add(message)) {
      LOG.warn("{}", message);
    }
  }

  /** Passes on any fault but the lack of a lock or a right, after which nothing has changed. */
  protected static boolean refused(AuditException fault) {
    if (SqlErrors.isDenied(fault) || SqlErrors.isContention(fault)) {
      LOG.debug("A partition was not dropped.", fault);
      return false;
    }
    throw fault;
  }
}
