package dev.auditlog.write.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.journal.Journal;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.spi.AuditStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Takes what a journal holds to the database, and ends the bypass once that works. Thread-safe. */
final class JournalReplayer implements Runnable {
  private static final Duration PAUSE = Duration.ofMillis(200);

  private final Journal journal;
  private final AuditStore store;
  private final RowAppender appender;
  private final WriteQueue queue;
  private final HealthStatus status;
  private final AtomicBoolean replayed = new AtomicBoolean();
  private final Semaphore wakeUp = new Semaphore(0);
  private final AtomicReference<CompletableFuture<Void>> nextRound =
      new AtomicReference<>(new CompletableFuture<>());
  private volatile boolean stopped;
  private long commitsAtRefusal = Long.MAX_VALUE;

  JournalReplayer(
      Journal journal,
      AuditStore store,
      RowAppender appender,
      WriteQueue queue,
      HealthStatus status) {
    this.journal = journal;
    this.store = store;
    this.appender = appender;
    this.queue = queue;
    this.status = status;
  }

  @Override
  public void run() {
    while (!stopped) {
      CompletableFuture<Void> round =
          requireNonNull(nextRound.getAndSet(new CompletableFuture<>()));
      try {
        replayAll();
        // With nothing in the journal to try the database with, let the next write try it.
        queue.bypassDatabase(false);
      } catch (RuntimeException | Error e) {
        status.report(HealthStatus.Topic.STORE, e);
      }
      round.complete(null);
      Threads.await(PAUSE, nanos -> wakeUp.tryAcquire(nanos, TimeUnit.NANOSECONDS));
      wakeUp.drainPermits();
    }
  }

  /** Replays on the calling thread until the journal is empty, or the store fails. */
  void replayAll() {
    while (!stopped && journal.replaySome(this::storeAll, store::sync)) {
      replayed.set(true);
    }
  }

  boolean replayedSinceAsked() {
    return replayed.getAndSet(false);
  }

  /** Waits for one more try at emptying the journal, for as long as that gets somewhere. */
  void awaitRound(Duration patience) {
    CompletableFuture<Void> round = requireNonNull(nextRound.get());
    wakeUp.release();
    for (long before = Long.MAX_VALUE, left = journal.entries();
        0 < left && left < before;
        before = left, left = journal.entries()) {
      if (Threads.awaitDone(patience, round)) {
        return;
      }
    }
  }

  void stop() {
    stopped = true;
    wakeUp.release();
  }

  /** Tries the files that were set aside again, and returns how many entries were new. */
  static long replayDamaged(Journal journal, AuditStore store, RowAppender appender) {
    AtomicLong added = new AtomicLong();
    journal
        .damagedFiles()
        .replay(
            rows -> storeEach(journal, rows, part -> added.addAndGet(appender.replay(part))),
            store::sync);
    return added.get();
  }

  private void storeAll(List<EncodedRow> rows) {
    try {
      appender.replay(rows);
    } catch (StoreUnavailableException e) {
      throw e;
    } catch (AuditException e) {
      requireOthersAreTaken(rows.get(0), e);
      storeEach(journal, rows, appender::replay);
    }
    commitsAtRefusal = Long.MAX_VALUE;
    status.clear(HealthStatus.Topic.STORE);
    status.clear(HealthStatus.Topic.JOURNAL);
    queue.bypassDatabase(false);
  }

  /** A database that refuses every row, as by a trigger or for want of a partition, is out. */
  private void requireOthersAreTaken(EncodedRow refused, AuditException refusal) {
    if (appender.commits() <= commitsAtRefusal && !appender.wouldTakeRowLike(refused)) {
      commitsAtRefusal = appender.commits();
      // The host's own rows may pass where the probe does not.
      queue.bypassDatabase(false);
      throw new StoreUnavailableException(
          "The database takes no entry, so the journal waits. " + refusal.getMessage(),
          refusal.getCause());
    }
  }

  /** Stores all rows but those that the database refuses, which it sets aside. */
  private static void storeEach(
      Journal journal, List<EncodedRow> rows, Consumer<List<EncodedRow>> insert) {
    List<EncodedRow> refused = new ArrayList<>();
    store(rows, insert, refused);
    if (!refused.isEmpty()) {
      journal.damagedFiles().add(refused);
    }
  }

  private static void store(
      List<EncodedRow> rows, Consumer<List<EncodedRow>> insert, List<EncodedRow> refused) {
    try {
      insert.accept(rows);
    } catch (StoreUnavailableException e) {
      throw e;
    } catch (AuditException e) {
      Bisection.narrow(rows, half -> store(half, insert, refused), refused::addAll);
    }
  }
}
