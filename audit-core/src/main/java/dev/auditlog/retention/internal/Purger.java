package dev.auditlog.retention.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.internal.history.History;
import dev.auditlog.internal.history.StoredTree;
import dev.auditlog.internal.row.Keyset;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.row.Span;
import dev.auditlog.internal.support.Status;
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

  private final Books books;
  private final Policy policy;
  private final @Nullable Archive archive;
  private final RowDecoder decoder;
  private final ReentrantLock lock = new ReentrantLock();
  private final Sweeps sweeps;
  private final Set<Long> touchedSegments = new TreeSet<>();
  private volatile boolean stopped;

  // True at first, as an earlier process may have died between removing rows and shrinking.
  private boolean anySegmentMayShrink = true;

  public Purger(Books books, Policy policy, @Nullable Archive archive, RowDecoder decoder) {
    this.books = books;
    this.policy = policy;
    this.archive = archive;
    this.decoder = decoder;
    this.sweeps = new Sweeps(policy);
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
      History history = books.watch().history();
      if (anyExpired(overdue, history)) {
        purge(now, sweeps.next(now, history));
        sweeps.done(now, history);
      } else {
        sweeps.done(overdue, history);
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
      return purge(now, sweeps.all(now));
    } finally {
      lock.unlock();
    }
  }

  /** Makes a purge that is under way end after its current batch. */
  public void stop() {
    stopped = true;
  }

  private boolean anyExpired(Instant asOf, History history) {
    return sweeps.next(asOf, history).stream()
        .anyMatch(
            span ->
                span.windows(books.store())
                    .anyMatch(
                        window ->
                            Keyset.oldest(books.store(), policy.expired(asOf, history, window))
                                .isPresent()));
  }

  private long purge(Instant now, List<Span> spans) {
    books.sealer().seal();
    books.sealer().extendable();
    long removed = dropPartitions(now) + purgeRows(now, spans);
    tidy(now);
    return removed;
  }

  private long dropPartitions(Instant now) {
    long removed = 0;
    if (archive == null) {
      for (Partition partition : books.store().partitionsBefore(policy.earliestCutoff(now))) {
        removed += stopped ? 0 : new PartitionPurge(books, partition).dropWithRows(policy, now);
        anySegmentMayShrink |= removed > 0;
      }
    }
    return removed;
  }

  private long purgeRows(Instant now, List<Span> spans) {
    RowPurge rows = new RowPurge(books, policy, now, this::archive, touchedSegments::add);
    long removed = 0;
    for (Span span : spans) {
      for (Iterator<Span> windows = span.windows(books.store()).iterator();
          !stopped && windows.hasNext(); ) {
        removed += rows.run(windows.next(), () -> stopped);
        if (touchedSegments.size() > MAX_TOUCHED) {
          shrink(now);
        }
      }
    }
    if (rows.unlike() > 0) {
      books
          .status()
          .report(
              Status.Topic.UNPURGEABLE,
              "Some expired rows differ from what was sealed, and are kept as evidence. Run ledger().verify().");
    } else if (spans.equals(sweeps.all(now))) {
      books.status().clear(Status.Topic.UNPURGEABLE);
    }
    return removed;
  }

  private void tidy(Instant now) {
    for (Partition partition : books.store().partitionsBefore(policy.latestCutoff(now))) {
      // Each try holds writers up a little, so one failure is enough until the next round.
      if (stopped || !new PartitionPurge(books, partition).dropIfEmpty()) {
        break;
      }
    }
    shrink(now);
  }

  private void shrink(Instant now) {
    StoredTree tree = books.watch().tree();
    if (anySegmentMayShrink) {
      Shrinker.shrink(
          books, tree.segmentsWithEntriesBefore(policy.latestCutoff(now), 0), () -> stopped);
    } else if (!touchedSegments.isEmpty()) {
      Shrinker.shrink(books, touchedSegments.stream().map(tree::segmentAt), () -> stopped);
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
            "The archive failed, so these entries were not removed: " + Status.describe(e));
      }
    }
  }

  private Instant now() {
    return books.clock().instant().truncatedTo(ChronoUnit.MICROS);
  }
}
