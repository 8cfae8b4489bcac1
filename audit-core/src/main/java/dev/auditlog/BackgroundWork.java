package dev.auditlog;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.keys.KeyUpkeep;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Supervisor;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.internal.support.UninterruptibleThread;
import dev.auditlog.internal.totals.TotalsUpkeep;
import dev.auditlog.ledger.internal.follow.Followers;
import dev.auditlog.ledger.internal.history.Recovery;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.SealingRights;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.retention.internal.BackgroundPurge;
import dev.auditlog.retention.internal.Purger;
import dev.auditlog.retention.internal.SharedSettings;
import dev.auditlog.write.internal.EntryWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The work that no caller asks for. Sealing has a thread to itself, so that a long purge does not
 * hold it up. The threads are never interrupted, since that could close a database's file.
 */
final class BackgroundWork {
  private static final Duration FIRST_MAINTENANCE = Duration.ofSeconds(10);
  private static final Duration MAINTENANCE = Duration.ofSeconds(30);
  private static final Duration COUNTING = Duration.ofSeconds(10);
  private static final Duration TRIM = Duration.ofSeconds(1);
  private static final Duration EXIT = Duration.ofSeconds(3);
  private static final Duration STALE_SEAL = Duration.ofSeconds(30);

  private final MaintenanceContext context;
  private final HealthStatus status;
  private final EntryWriter writer;
  private final Purger purger;
  private final KeyUpkeep keys;
  private final TotalsUpkeep totals;
  private final Supervisor supervisor;
  private final SharedSettings shared;
  private final @Nullable BackgroundPurge purge;
  private final Duration sealEvery;
  private final boolean keepsOnPurpose;
  private final boolean maintains;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final List<Thread> threads = new ArrayList<>();
  private volatile @Nullable Instant lastSealing;
  private volatile @Nullable Instant lastMaintenance;

  BackgroundWork(
      MaintenanceContext context,
      LoggerSettings settings,
      EntryWriter writer,
      Purger purger,
      KeyUpkeep keys,
      TotalsUpkeep totals,
      Supervisor supervisor) {
    this.totals = totals;
    this.context = context;
    this.status = context.status();
    this.writer = writer;
    this.purger = purger;
    this.keys = keys;
    this.supervisor = supervisor;
    this.shared = new SharedSettings(context, settings.policy(), settings.archive != null);
    this.purge =
        settings.backgroundPurge && context.sealer().rights().isMeantToSeal()
            ? new BackgroundPurge(context, purger, shared)
            : null;
    this.sealEvery = settings.sealEvery;
    this.keepsOnPurpose = settings.retention != null || settings.archive != null;
    this.maintains = settings.backgroundMaintenance;
    if (!settings.backgroundPurge && !settings.policy().expiresNothing()) {
      status.notice(
          HealthStatus.Topic.PURGING,
          "The background purge is off. Expired entries stay until admin().purge().");
    }
  }

  void start() {
    if (upkeep()) {
      lastMaintenance = context.clock().instant();
    }
    // At once, so that a new signing key is on record before anything is logged under it.
    seal(context.sealer()::seal);
    announce();
    status.probe(HealthStatus.Topic.SEALING, this::staleSeal);
    repeat("sealer", sealEvery, sealEvery, this::seal);
    if (maintains) {
      repeat("maintenance", FIRST_MAINTENANCE, MAINTENANCE, this::maintain);
      // Not with the maintenance, which a long purge holds up.
      repeat("settings", MAINTENANCE, MAINTENANCE, this::announce);
    }
    if (maintains && context.sealer().rights().isMeantToSeal()) {
      repeat("totals", COUNTING, COUNTING, this::count);
    }
    if (context.store().writeAheadDirectory().isPresent()) {
      repeat("trimmer", TRIM, TRIM, this::trim);
    }
  }

  /** Ends the threads, and seals what is left unless the store is away. */
  void stop() {
    purger.stop();
    totals.stop();
    stop.countDown();
    threads.forEach(thread -> Threads.join(EXIT, thread));
    if (status.problem(HealthStatus.Topic.STORE).isEmpty()) {
      // Whoever starts next can do this just as well, so a store that hangs is not waited for.
      Thread last =
          Threads.daemon(
              "sealer",
              () -> {
                seal(context.sealer()::seal);
                trim();
                summarise();
              });
      last.start();
      Threads.join(EXIT.multipliedBy(3), last);
    }
  }

  Health health(Followers followers) {
    return new HealthReport(
        status.problem(HealthStatus.Topic.STORE).isEmpty(),
        writer.queuedEntries(),
        writer.journalledEntries(),
        writer.journalBytes(),
        writer.failedEntries(),
        Optional.ofNullable(lastSealing),
        Optional.ofNullable(lastMaintenance),
        status.problems(),
        Stream.concat(status.notices().stream(), followers.notices().stream()).toList(),
        followers.statuses());
  }

  private void seal() {
    seal(context.sealer()::sealInBackground);
  }

  private void seal(Supplier<LedgerState> sealing) {
    if (!shared.isAnnounced() && writer.wasUsed()) {
      announce();
    }
    try {
      // Before sealing, which a restored ledger refuses.
      restoreUsedKeys();
      noteSealed(sealing.get());
    } catch (StoreUnavailableException e) {
      status.report(HealthStatus.Topic.STORE, e);
    } catch (RuntimeException | Error e) {
      if (writer.isIdle()) {
        status.clear(HealthStatus.Topic.STORE);
      }
      status.report(
          HealthStatus.Topic.SEALING,
          "Stopped, while logging goes on. " + HealthStatus.describe(e));
    }
    if (writer.replayedSinceAsked()) {
      attempt(HealthStatus.Topic.ERASING, keys::destroyAllLateKeys);
    }
  }

  private void restoreUsedKeys() {
    try {
      keys.restoreUsedKeys();
      status.clear(HealthStatus.Topic.DATA_KEYS);
    } catch (StoreUnavailableException e) {
      throw e;
    } catch (AuditException e) {
      status.report(HealthStatus.Topic.DATA_KEYS, e);
    }
  }

  private void noteSealed(LedgerState state) {
    SealingRights rights = context.sealer().rights();
    if (writer.isIdle()) {
      status.clear(HealthStatus.Topic.STORE);
    }
    Optional<String> obstacle = rights.obstacle(state);
    if (obstacle.isPresent() && rights.isMeantToSeal()) {
      status.report(HealthStatus.Topic.SEALING, obstacle.get());
    } else {
      status.clear(HealthStatus.Topic.SEALING);
      lastSealing = context.clock().instant();
    }
    status.notice(
        HealthStatus.Topic.SIGNING,
        obstacle.isPresent()
                || Objects.equals(rights.signer(state.history()), rights.trust().signer())
            ? null
            : "Another node has changed the signing key to one of this logger's previous ones. Keep that key until this notice has gone.");
    Recovery.Restart restart = state.history().recovery().restart();
    status.notice(
        HealthStatus.Topic.RESTART,
        restart == null || restart.finished()
            ? null
            : "The ledger was started anew, and not all rows are sealed again. Unless that is under way, call admin().restartLedger(reason) again.");
  }

  private Optional<String> staleSeal() {
    Duration idle = context.sealer().idleFor();
    return idle.compareTo(sealEvery.multipliedBy(2).plus(STALE_SEAL)) > 0
            && stop.getCount() > 0
            && status.problem(HealthStatus.Topic.STORE).isEmpty()
        ? Optional.of(
            "Nothing has been sealed for "
                + idle.toSeconds()
                + " seconds. Look for a lock on the ledger's head, or a statement that hangs.")
        : Optional.empty();
  }

  private void maintain() {
    boolean kept = upkeep();
    boolean purged = purge == null || attempt(HealthStatus.Topic.PURGING, purge::purgeIfDue);
    if (attempt(HealthStatus.Topic.ERASING, keys::destroyLateKeys) && kept && purged) {
      lastMaintenance = context.clock().instant();
    }
    summarise();
  }

  private boolean upkeep() {
    return attempt(
        HealthStatus.Topic.UPKEEP,
        () -> {
          writer.lookForDamagedFiles();
          context.store().maintain(context.clock().instant());
        });
  }

  /**
   * A logger that has no retention of its own and has logged nothing only reads, and delays no
   * purge.
   */
  private void announce() {
    if (maintains
        && context.sealer().rights().isMeantToSeal()
        && (keepsOnPurpose || writer.wasUsed())) {
      orNotice(
          HealthStatus.Topic.SHARED_SETTINGS,
          "Other loggers cannot see this one's retention. ",
          shared::announce);
    }
  }

  private void count() {
    if (!context.tracker().isInDoubt() && status.problem(HealthStatus.Topic.STORE).isEmpty()) {
      orNotice(
          HealthStatus.Topic.TOTALS,
          "They are not kept up, so counts take longer. ",
          totals::round);
    }
  }

  private void summarise() {
    if (!context.tracker().isInDoubt()) {
      orNotice(
          HealthStatus.Topic.HISTORY_SUMMARY,
          "It cannot be stored, so starts take longer. ",
          () -> context.tracker().summary().saveIfDue(context.tracker().known()));
    }
  }

  private void trim() {
    attempt(HealthStatus.Topic.WRITE_AHEAD_LOG, writer::trim);
  }

  private boolean attempt(HealthStatus.Topic topic, Runnable work) {
    try {
      work.run();
      status.clear(topic);
      return true;
    } catch (RuntimeException | Error e) {
      // Work that outlasts close() fails on the closed store, which is no news.
      if (stop.getCount() > 0 || !(e instanceof StoreUnavailableException)) {
        status.report(topic, e);
      }
      return false;
    }
  }

  private void orNotice(HealthStatus.Topic topic, String consequence, Runnable work) {
    try {
      work.run();
      status.notice(topic, null);
    } catch (RuntimeException e) {
      status.notice(topic, consequence + HealthStatus.describe(e));
    }
  }

  private void repeat(String name, Duration first, Duration pause, Runnable work) {
    Thread thread =
        new UninterruptibleThread(
            name,
            supervisor.keepingAlive(
                () -> {
                  for (Duration wait = first;
                      !Threads.await(wait, nanos -> stop.await(nanos, TimeUnit.NANOSECONDS));
                      wait = pause) {
                    work.run();
                  }
                }));
    threads.add(thread);
    thread.start();
  }
}
