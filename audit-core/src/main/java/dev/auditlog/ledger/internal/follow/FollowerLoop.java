package dev.auditlog.ledger.internal.follow;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.scan.RowMatcher;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.FollowerStatus;
import dev.auditlog.ledger.internal.feed.Feed;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.spi.Condition;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One follower on one node: keeps the lease, reads the feed, and hands each page to a {@link
 * Delivery}. One thread runs it, and any may ask for its status, wake it or close it.
 *
 * <p>It learns of new entries from the logger's own sealing, so waiting for them costs no
 * statement. A page is read anew for each attempt, so that no retry sends what has been erased
 * since.
 */
final class FollowerLoop implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.auditlog");
  private static final int PAGE = 1000;
  private static final Duration AFTER_INTERRUPT = Duration.ofSeconds(1);
  private static final int READS_BEFORE_STANDING_DOWN = 5;
  private static final String IN_DOUBT =
      "This node delivers nothing while it finds the ledger damaged or restored. Another node may.";

  private final MaintenanceContext context;
  private final Feed feed;
  private final NamedFollower target;
  private final Condition filter;
  private final FollowTimes times;
  private final Lease lease;
  private final Semaphore wakeUps = new Semaphore(0);
  private volatile Progress progress;
  private volatile @Nullable Delivery delivery;
  private volatile @Nullable String storeFault;
  private volatile @Nullable Long closeBy;
  private volatile boolean moved;

  /** What the tracker knew before the last reading that left nothing to deliver. */
  private @Nullable LedgerState caughtUpWith;

  private int failedReads;
  private long holdFrom = System.nanoTime();
  private long deliverFrom = System.nanoTime();
  private long exchangeFrom = System.nanoTime();

  FollowerLoop(
      MaintenanceContext context, Feed feed, NamedFollower target, Condition filter, Lease lease) {
    this.context = context;
    this.feed = feed;
    this.target = target;
    this.filter = filter;
    this.times = target.settings().times();
    this.lease = lease;
    this.progress = lease.stored();
  }

  /** Gives the follower its row before the thread starts, unless the store is away. */
  void register() {
    try {
      lease.exchange(progress, true);
      progress = lease.stored();
    } catch (StoreUnavailableException e) {
      noteStoreFault(e);
    }
  }

  @Override
  public void run() {
    while (!isToEnd()) {
      keepLease();
      Delivery running = delivery;
      if (running != null) {
        await(running, times.tick());
      } else if (hasWork()) {
        begin();
      } else if (closeBy == null) {
        Threads.await(times.tick(), nanos -> wakeUps.tryAcquire(nanos, TimeUnit.NANOSECONDS));
      }
    }
    end();
  }

  /** Makes it read its row now. */
  void wake() {
    moved = true;
    wakeUps.release();
  }

  /** Lets it deliver for a moment more, and end. */
  void close() {
    closeBy = System.nanoTime() + times.lastDeliveries().toNanos();
    wakeUps.release();
  }

  FollowerStatus status() {
    Progress now = progress;
    String fault = context.tracker().isInDoubt() ? IN_DOUBT : storeFault;
    return new FollowerReport(
        target.name(),
        now.position(),
        Math.max(0, context.tracker().known().size() - 1 - now.position()),
        lease.isHeld(),
        now.stopped(),
        Math.max(now.failures(), fault == null ? 0 : 1),
        Optional.ofNullable(fault == null ? now.lastError() : fault),
        now.expired(),
        now.skipped());
  }

  /** Why it is not getting on, if it is not. */
  Optional<String> notice() {
    FollowerStatus status = status();
    Delivery running = delivery;
    if (running != null && running.nanosUnderWay() > times.slowAfter()) {
      return Optional.of(
          "One delivery has been under way for "
              + TimeUnit.NANOSECONDS.toSeconds(running.nanosUnderWay())
              + " seconds.");
    }
    return status.lastError().filter(error -> status.stopped() || status.failures() > 0);
  }

  private boolean isToEnd() {
    Long deadline = closeBy;
    return deadline != null && (hasCome(deadline) || (delivery == null && !hasWork()));
  }

  private boolean hasWork() {
    return lease.isHeld()
        && isFit()
        && !progress.stopped()
        && hasCome(deliverFrom)
        && !context.tracker().known().equals(caughtUpWith);
  }

  /** A node that cannot read the log must not keep the lease from one that can. */
  private boolean isFit() {
    return !context.tracker().isInDoubt() && hasCome(holdFrom);
  }

  private void keepLease() {
    cancelUnlessHeld();
    Delivery running = delivery;
    // A call that outlasts the lease must end before this node makes another.
    boolean mayHold = running == null ? isFit() : lease.isHeld();
    boolean release = !mayHold && lease.isHeld();
    if (!hasCome(exchangeFrom) || !(moved || release || lease.isDue(progress, mayHold))) {
      return;
    }
    moved = false;
    if (running != null) {
      // The store may keep this thread waiting beyond the lease's end.
      CompletableFuture.delayedExecutor(lease.nanosLeft(), TimeUnit.NANOSECONDS, Runnable::run)
          .execute(this::cancelUnlessHeld);
    }
    try {
      if (!(release ? lease.release(progress) : lease.exchange(progress, mayHold))) {
        progress = lease.stored();
        caughtUpWith = null;
        deliverFrom = System.nanoTime();
        if (running != null) {
          running.cancel();
        }
      }
      storeFault = null;
    } catch (RuntimeException e) {
      noteStoreFault(e);
    }
  }

  private void noteStoreFault(RuntimeException e) {
    String fault = "Its position cannot be read or stored. " + HealthStatus.describe(e);
    if (!fault.equals(storeFault)) {
      LOG.warn("Audit log, follower {}: {}", target.name(), fault);
    }
    storeFault = fault;
    exchangeFrom = System.nanoTime() + times.retryStoreAfter();
  }

  private void cancelUnlessHeld() {
    Delivery running = delivery;
    if (running != null && !lease.isHeld()) {
      running.cancel();
    }
  }

  private void begin() {
    try {
      LedgerState known = context.tracker().known();
      LedgerState state = context.tracker().current();
      Bookmark place = progress.bookmark().within(state.head(), context.tracker().tree());
      if (place.position() < progress.position()) {
        LOG.warn(
            "Audit log, follower {}: The log was restored or started anew. Going back from position {} to {}.",
            target.name(),
            progress.position(),
            place.position());
        progress = progress.movedTo(place);
      }
      if (place.position() == state.size() - 1) {
        caughtUpWith = known;
        note(progress.failures() == 0 ? progress : progress.movedTo(place), Duration.ZERO);
        return;
      }
      context.sealer().makeDurable(state.size());
      Feed.Page page =
          feed.readAfter(state, place.position(), PAGE, row -> RowMatcher.holds(filter, row));
      failedReads = 0;
      if (lease.isHeld()) {
        Delivery next = new Delivery(target, progress, place, page, state.head());
        next.start();
        delivery = next;
      }
    } catch (RuntimeException e) {
      note(progress.failed("The log cannot be read. " + HealthStatus.describe(e)), Duration.ZERO);
      if (++failedReads % READS_BEFORE_STANDING_DOWN == 0) {
        holdFrom = System.nanoTime() + times.standDownFor();
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Equal progress that was read anew comes from a move.
  private void await(Delivery running, Duration limit) {
    cancelUnlessHeld();
    if (running.await(limit)) {
      delivery = null;
      if (running.before() == progress) {
        note(running.outcome(), running.pause());
      }
    }
  }

  private void note(Progress next, Duration leastPause) {
    if (!Objects.equals(next.lastError(), progress.lastError())
        || (next.failures() > 0 && progress.failures() == 0)) {
      LOG.warn("Audit log, follower {}: {}", target.name(), next.lastError());
    } else if (next.failures() == 0 && progress.failures() > 0) {
      LOG.info("Audit log, follower {}: working again.", target.name());
    }
    if (next.expired() > 0 && progress.expired() == 0) {
      LOG.warn(
          "Audit log, follower {}: Entries were purged before it came to them. Its status counts them.",
          target.name());
    }
    if (next.failures() > 0) {
      deliverFrom =
          System.nanoTime() + Math.max(times.backOff(next.failures()), leastPause.toNanos());
    }
    progress = next;
  }

  private void end() {
    Delivery running = delivery;
    if (running != null) {
      running.cancel();
      await(running, AFTER_INTERRUPT);
    }
    // While a call goes on, the lease is left to run out.
    if (delivery == null) {
      try {
        lease.release(progress);
      } catch (RuntimeException e) {
        noteStoreFault(e);
      }
    }
  }

  private static boolean hasCome(long nanoTime) {
    return System.nanoTime() - nanoTime >= 0;
  }
}
