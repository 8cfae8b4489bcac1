package dev.auditlog.retention.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.internal.row.Keyset;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.support.Status;
import dev.auditlog.retention.Archive;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Removes what has expired: whole partitions first, then rows, then their leaves. Thread-safe. */
public final class Purger {
  private static final Duration MAX_DELAY = Duration.ofHours(1);

  private final Books books;
  private final Policy policy;
  private final @Nullable Archive archive;
  private final RowDecoder decoder;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean stopped;

  // True at first, as an earlier process may have died between removing rows and shrinking.
  private volatile boolean mayShrink = true;

  public Purger(Books books, Policy policy, @Nullable Archive archive, RowDecoder decoder) {
    this.books = books;
    this.policy = policy;
    this.archive = archive;
    this.decoder = decoder;
  }

  /**
   * Purges once an entry has been expired for a while: an hour, or less under a short rule. Each
   * purge leaves a record for ever, so one for every few entries would outgrow what they remove.
   */
  public void purgeIfDue() {
    if (policy.expiresNothing()) {
      return;
    }
    Instant now = now();
    Duration delay =
        Collections.min(
            List.of(
                MAX_DELAY, Duration.between(policy.latestCutoff(now), now).abs().dividedBy(24)));
    if (Keyset.oldest(books.store(), policy.expired(now.minus(delay), books.watch().history()))
        .isPresent()) {
      purge();
    } else if (lock.tryLock()) {
      try {
        tidy(now);
      } finally {
        lock.unlock();
      }
    }
  }

  long purge() {
    if (policy.expiresNothing()) {
      return 0;
    }
    lock.lock();
    try {
      Instant now = now();
      books.sealer().seal();
      books.sealer().extendable();
      long removed = 0;
      if (archive == null) {
        for (Partition partition : books.store().partitionsBefore(policy.earliestCutoff(now))) {
          removed += stopped ? 0 : new PartitionPurge(books, partition).dropWithRows(policy, now);
        }
      }
      if (removed > 0) {
        mayShrink = true;
      }
      removed += purgeRows(now);
      tidy(now);
      return removed;
    } finally {
      lock.unlock();
    }
  }

  /** Makes a purge that is under way end after its current batch. */
  public void stop() {
    stopped = true;
  }

  private long purgeRows(Instant now) {
    long before = books.watch().known().history().size();
    RowPurge rows = new RowPurge(books, policy, now, this::archive);
    try {
      long removed = rows.run(() -> stopped);
      if (rows.unlike() == 0) {
        books.status().clear(Status.Topic.UNPURGEABLE);
      } else {
        books
            .status()
            .report(
                Status.Topic.UNPURGEABLE,
                rows.unlike()
                    + " expired rows differ from what was sealed, and are kept as evidence. Run ledger().verify().");
      }
      return removed;
    } finally {
      if (books.watch().known().history().size() != before) {
        mayShrink = true;
      }
    }
  }

  private void tidy(Instant now) {
    for (Partition partition : books.store().partitionsBefore(policy.latestCutoff(now))) {
      // Each try holds writers up a little, so one failure is enough until the next round.
      if (stopped || !new PartitionPurge(books, partition).dropIfEmpty()) {
        break;
      }
    }
    if (mayShrink) {
      Shrinker.shrink(books, policy.latestCutoff(now), () -> stopped);
      mayShrink = false;
    }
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
