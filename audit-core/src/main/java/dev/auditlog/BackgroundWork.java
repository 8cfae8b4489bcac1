package dev.auditlog;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.keys.KeyAdministration;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.internal.support.UninterruptibleThread;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.retention.internal.Purger;
import dev.auditlog.write.internal.EntryWriter;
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
final class BackgroundWork {
  private static final Duration FIRST_MAINTENANCE = Duration.ofSeconds(10);
  private static final Duration MAINTENANCE = Duration.ofSeconds(30);
  private static final Duration TRIM = Duration.ofSeconds(1);
  private static final Duration EXIT = Duration.ofSeconds(3);

  private final MaintenanceContext context;
  private final EntryWriter writer;
  private final Purger purger;
  private final KeyAdministration keys;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final List<Thread> threads = new ArrayList<>();
  private volatile @Nullable Instant lastSealing;
  private volatile @Nullable Instant lastMaintenance;

  BackgroundWork(
      MaintenanceContext context, EntryWriter writer, Purger purger, KeyAdministration keys) {
    this.context = context;
    this.writer = writer;
    this.purger = purger;
    this.keys = keys;
  }

  void start(Duration sealEvery) {
    if (upkeep()) {
      lastMaintenance = context.clock().instant();
    }
    // At once, so that a new signing key is on record before anything is logged under it.
    seal();
    repeat("sealer", sealEvery, sealEvery, this::seal);
    repeat("maintenance", FIRST_MAINTENANCE, MAINTENANCE, this::maintain);
    if (context.store().writeAheadDirectory().isPresent()) {
      repeat("trimmer", TRIM, TRIM, this::trim);
    }
  }

  /** Ends the threads, and seals what is left unless the store is away. */
  void stop() {
    purger.stop();
    stop.countDown();
    threads.forEach(thread -> Threads.join(EXIT, thread));
    if (context.status().problem(HealthStatus.Topic.STORE).isEmpty()) {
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
    HealthStatus status = context.status();
    return new HealthReport(
        status.problem(HealthStatus.Topic.STORE).isEmpty(),
        writer.queuedEntries(),
        writer.journalledEntries(),
        writer.journalBytes(),
        writer.failedEntries(),
        Optional.ofNullable(lastSealing),
        Optional.ofNullable(lastMaintenance),
        status.problems());
  }

  private void seal() {
    HealthStatus status = context.status();
    try {
      Optional<String> obstacle = context.sealer().obstacle(context.sealer().seal());
      if (writer.isIdle()) {
        status.clear(HealthStatus.Topic.STORE);
      }
      // A logger with only verifier keys is meant to read.
      if (obstacle.isPresent()
          && (context.trust().signer() != null || !context.trust().hasKeys())) {
        status.report(HealthStatus.Topic.SEALING, obstacle.get());
      } else {
        status.clear(HealthStatus.Topic.SEALING);
        lastSealing = context.clock().instant();
      }
    } catch (StoreUnavailableException e) {
      status.report(HealthStatus.Topic.STORE, e);
    } catch (RuntimeException | Error e) {
      status.report(
          HealthStatus.Topic.SEALING,
          "Stopped, while logging goes on. " + HealthStatus.describe(e));
    }
    if (writer.replayedSinceAsked()) {
      attempt(HealthStatus.Topic.ERASING, keys::destroyLateKeys);
    }
  }

  private void maintain() {
    boolean kept = upkeep();
    boolean purged = attempt(HealthStatus.Topic.PURGING, purger::purgeIfDue);
    if (attempt(HealthStatus.Topic.ERASING, keys::destroyLateKeys) && kept && purged) {
      lastMaintenance = context.clock().instant();
    }
  }

  private boolean upkeep() {
    return attempt(
        HealthStatus.Topic.UPKEEP, () -> context.store().maintain(context.clock().instant()));
  }

  private void trim() {
    attempt(HealthStatus.Topic.WRITE_AHEAD_LOG, writer::trim);
  }

  private boolean attempt(HealthStatus.Topic topic, Runnable work) {
    try {
      work.run();
      context.status().clear(topic);
      return true;
    } catch (RuntimeException | Error e) {
      context.status().report(topic, e);
      return false;
    }
  }

  private void repeat(String name, Duration first, Duration pause, Runnable work) {
    Thread thread =
        new UninterruptibleThread(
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
