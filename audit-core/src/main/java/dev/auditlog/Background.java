package dev.auditlog;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.Status;
import dev.auditlog.internal.support.SteadyThread;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.retention.internal.Books;
import dev.auditlog.retention.internal.KeyCustody;
import dev.auditlog.retention.internal.Purger;
import dev.auditlog.write.internal.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The work that no caller asks for. Sealing has a thread to itself, so that a long purge does not
 * hold it up. The threads are never interrupted, since that could close a database's file.
 */
final class Background {
  private static final Duration FIRST_MAINTENANCE = Duration.ofSeconds(10);
  private static final Duration MAINTENANCE = Duration.ofSeconds(30);
  private static final Duration TRIM = Duration.ofSeconds(1);
  private static final Duration EXIT = Duration.ofSeconds(3);

  private final Books books;
  private final Writer writer;
  private final Purger purger;
  private final KeyCustody keys;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final List<Thread> threads = new ArrayList<>();
  private volatile @Nullable Instant lastSealing;
  private volatile @Nullable Instant lastMaintenance;

  Background(Books books, Writer writer, Purger purger, KeyCustody keys) {
    this.books = books;
    this.writer = writer;
    this.purger = purger;
    this.keys = keys;
  }

  void start(Duration sealEvery) {
    if (upkeep()) {
      lastMaintenance = books.clock().instant();
    }
    // At once, so that a new signing key is on record before anything is logged under it.
    seal();
    repeat("sealer", sealEvery, sealEvery, this::seal);
    repeat("maintenance", FIRST_MAINTENANCE, MAINTENANCE, this::maintain);
    if (books.store().writeAheadDirectory().isPresent()) {
      repeat("trimmer", TRIM, TRIM, this::trim);
    }
  }

  /** Ends the threads, and seals what is left unless the store is away. */
  void stop() {
    purger.stop();
    stop.countDown();
    threads.forEach(thread -> Threads.join(EXIT, thread));
    if (books.status().problem(Status.Topic.STORE).isEmpty()) {
      // Whoever starts next can do this just as well, so a store that hangs is not waited for.
      Thread last =
          Threads.daemon(
              "sealer",
              () -> {
                seal();
                trim();
              });
      last.start();
      Threads.join(EXIT.multipliedBy(3), last);
    }
  }

  Health health() {
    Status status = books.status();
    return new HealthReport(
        status.problem(Status.Topic.STORE).isEmpty(),
        writer.queuedEntries(),
        writer.journalledEntries(),
        writer.journalBytes(),
        writer.failedEntries(),
        Optional.ofNullable(lastSealing),
        Optional.ofNullable(lastMaintenance),
        status.problems());
  }

  private void seal() {
    Status status = books.status();
    try {
      Optional<String> obstacle = books.sealer().obstacle(books.sealer().seal());
      if (writer.isIdle()) {
        status.clear(Status.Topic.STORE);
      }
      // A logger with only verifier keys is meant to read.
      if (obstacle.isPresent() && (books.trust().signer() != null || !books.trust().hasKeys())) {
        status.report(Status.Topic.SEALING, obstacle.get());
      } else {
        status.clear(Status.Topic.SEALING);
        lastSealing = books.clock().instant();
      }
    } catch (StoreUnavailableException e) {
      status.report(Status.Topic.STORE, e);
    } catch (RuntimeException | Error e) {
      status.report(Status.Topic.SEALING, "Stopped, while logging goes on. " + Status.describe(e));
    }
    if (writer.replayedSinceAsked()) {
      attempt(Status.Topic.ERASING, keys::destroyLateKeys);
    }
  }

  private void maintain() {
    boolean kept = upkeep();
    boolean purged = attempt(Status.Topic.PURGING, purger::purgeIfDue);
    if (attempt(Status.Topic.ERASING, keys::destroyLateKeys) && kept && purged) {
      lastMaintenance = books.clock().instant();
    }
  }

  private boolean upkeep() {
    return attempt(Status.Topic.UPKEEP, () -> books.store().maintain(books.clock().instant()));
  }

  private void trim() {
    attempt(Status.Topic.WRITE_AHEAD_LOG, writer::trim);
  }

  private boolean attempt(Status.Topic topic, Runnable work) {
    try {
      work.run();
      books.status().clear(topic);
      return true;
    } catch (RuntimeException | Error e) {
      books.status().report(topic, e);
      return false;
    }
  }

  private void repeat(String name, Duration first, Duration pause, Runnable work) {
    Thread thread =
        new SteadyThread(
            name,
            () -> {
              for (Duration wait = first;
                  !Threads.await(wait, nanos -> stop.await(nanos, TimeUnit.NANOSECONDS));
                  wait = pause) {
                work.run();
              }
            });
    threads.add(thread);
    thread.start();
  }
}
