package dev.auditlog.retention.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.state.StoredTree;
import dev.auditlog.retention.Archive;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Removes what has expired: whole partitions first, then rows, then their leaves. Thread-safe. */
public final class Purger {
  private static final Duration MAX_DELAY = Duration.ofHours(1);
  private static final int MAX_TOUCHED = 10_000;

  private final MaintenanceContext context;
  private final RetentionPolicy policy;
  private final @Nullable Archive archive;
  private final RowDecoder decoder;
  private final ReentrantLock lock = new ReentrantLock();
  private final PurgeSchedule schedule;
  private final Set<Long> touchedSegments = new TreeSet<>();
  private volatile boolean stopped;

  // True at first, as an earlier process may have died between removing rows and shrinking.
  private boolean anySegmentMayShrink = true;

  public Purger(
      MaintenanceContext context,
      RetentionPolicy policy,
      @Nullable Archive archive,
      RowDecoder decoder) {
    this.context = context;
    this.policy = policy;
    this.archive = archive;
    this.decoder = decoder;
    this.schedule = new PurgeSchedule(policy);
  }

  /**
   * Purges once an entry has been expired for a while: an hour, or less under a short rule. Each
   * purge leaves a record for ever, so one for every few entries would outgrow what they remove.
   */
  public void purgeIfDue() {
    if (policy.expiresNothing() || !lock.tryLock()) {
      return;
    }
    try {
      Instant now = now();
      Duration shortest = Duration.between(policy.latestCutoff(now), now).abs();
      Instant overdue = now.minus(Collections.min(List.of(MAX_DELAY, shortest.dividedBy(24))));
      History history = context.tracker().history();
      if (anyExpired(overdue, history)) {
        purge(now, schedule.next(now, history));
        schedule.done(now, history);
      } else {
        schedule.done(overdue, history);
        tidy(now);
      }
    } finally {
      lock.unlock();
    }
  }

  long purge() {
    if (policy.expiresNothing()) {
      return 0;
    }
    lock.lock();
    try {
      Instant now = now();
      return purge(now, schedule.all(now));
    } finally {
      lock.unlock();
    }
  }

  /** Makes a purge that is under way end after its current batch. */
  public void stop() {
    stopped = true;
  }

  private boolean anyExpired(Instant asOf, History history) {
    return schedule.next(asOf, history).stream()
        .anyMatch(
            span ->
                span.windows(context.store())
                    .anyMatch(
                        window ->
                            RowOrder.oldest(context.store(), policy.expired(asOf, history, window))
                                .isPresent()));
  }

  private long purge(Instant now, List<TimeSpan> spans) {
    context.sealer().seal();
    context.sealer().extendable();
    long removed = dropPartitions(now) + purgeRows(now, spans);
    tidy(now);
    return removed;
  }

  private long dropPartitions(Instant now) {
    long removed = 0;
    if (archive == null) {
      for (Partition partition : context.store().partitionsBefore(policy.earliestCutoff(now))) {
        removed += stopped ? 0 : new PartitionPurge(context, partition).dropWithRows(policy, now);
        anySegmentMayShrink |= removed > 0;
      }
    }
    return removed;
  }

  private long purgeRows(Instant now, List<TimeSpan> spans) {
    RowPurge rows = new RowPurge(context, policy, now, this::archive, touchedSegments::add);
    long removed = 0;
    for (TimeSpan span : spans) {
      for (Iterator<TimeSpan> windows = span.windows(context.store()).iterator();
          !stopped && windows.hasNext(); ) {
        removed += rows.run(windows.next(), () -> stopped);
        if (touchedSegments.size() > MAX_TOUCHED) {
          shrink(now);
        }
      }
    }
    if (rows.unlike() > 0) {
      context
          .status()
          .report(
              HealthStatus.Topic.UNPURGEABLE,
              "Some expired rows differ from what was sealed, and are kept as evidence. Run ledger().verify().");
    } else if (spans.equals(schedule.all(now))) {
      context.status().clear(HealthStatus.Topic.UNPURGEABLE);
    }
    return removed;
  }

  private void tidy(Instant now) {
    for (Partition partition : context.store().partitionsBefore(policy.latestCutoff(now))) {
      // Each try holds writers up a little, so one failure is enough until the next round.
      if (stopped || !new PartitionPurge(context, partition).dropIfEmpty()) {
        break;
      }
    }
    shrink(now);
  }

  private void shrink(Instant now) {
    StoredTree tree = context.tracker().tree();
    if (anySegmentMayShrink) {
      SegmentShrinker.shrink(
          context, tree.segmentsWithEntriesBefore(policy.latestCutoff(now), 0), () -> stopped);
    } else if (!touchedSegments.isEmpty()) {
      SegmentShrinker.shrink(context, touchedSegments.stream().map(tree::segmentAt), () -> stopped);
    }
    anySegmentMayShrink = false;
    touchedSegments.clear();
  }

  private void archive(List<Row> rows) {
    if (archive != null) {
      List<AuditEntry> entries = decoder.decode(rows);
      try {
        archive.keep(entries);
      } catch (Exception e) {
        if (e instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        // Its message may quote an entry, so only its kind and place are passed on.
        throw new AuditException(
            "The archive failed, so these entries were not removed: " + HealthStatus.describe(e));
      }
    }
  }

  private Instant now() {
    return context.clock().instant().truncatedTo(ChronoUnit.MICROS);
  }
}
