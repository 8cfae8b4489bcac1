package dev.auditlog.ledger.internal.sealing;

import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the newest known state of the ledger durable before anyone learns of it, and tells the
 * host. The host's listener has a thread of its own, so that sealing goes on while it hangs.
 * Thread-safe.
 */
public final class CheckpointPublisher implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Runnable sync;
  private final LedgerTracker tracker;
  private final HealthStatus status;
  private final @Nullable Consumer<CheckpointNote> listener;
  private final ExecutorService teller =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new LinkedBlockingQueue<>(),
          work -> Threads.daemon("checkpoints", work));
  private volatile LedgerState durable = LedgerState.EMPTY;
  private volatile LedgerState told = LedgerState.EMPTY;
  private volatile @Nullable Call call;
  private volatile CompletableFuture<Void> lastTurn = CompletableFuture.completedFuture(null);
  private boolean queued;

  private record Call(Thread thread, long began) {}

  public CheckpointPublisher(
      Runnable sync,
      LedgerTracker tracker,
      HealthStatus status,
      @Nullable Consumer<CheckpointNote> listener) {
    this.sync = sync;
    this.tracker = tracker;
    this.status = status;
    this.listener = listener;
    status.probe(
        HealthStatus.Topic.CHECKPOINT_LISTENER,
        () ->
            isOverdue()
                ? Optional.of(
                    "It has not returned for "
                        + PATIENCE.toSeconds()
                        + " seconds. Sealing goes on, but no newer checkpoint is handed over. Give its client a timeout.")
                : Optional.empty());
  }

  /** Makes sure that no crash takes back positions that are about to be handed out. */
  public void makeDurable(long size) {
    if (size > durable.size()) {
      sync.run();
    }
  }

  @Override
  public void close() {
    teller.shutdown();
  }

  /** Does not wait for the listener. */
  void publish() {
    LedgerState state = durableState();
    if (listener != null && !isSame(state, told)) {
      queue(listener);
    }
  }

  /** Publishes, and waits for the listener unless that hangs, or is the caller. */
  void publishAndWait() {
    publish();
    Call current = call;
    if (current == null || (current.thread != Thread.currentThread() && !isOverdue())) {
      Threads.awaitDone(PATIENCE, lastTurn);
    }
  }

  private LedgerState durableState() {
    LedgerState state = tracker.known();
    if (!isSame(state, durable)) {
      sync.run();
      durable = state;
    }
    return state;
  }

  private synchronized void queue(Consumer<CheckpointNote> listener) {
    try {
      if (!queued) {
        lastTurn = CompletableFuture.runAsync(() -> tell(listener), teller);
        queued = true;
      }
    } catch (RejectedExecutionException ignored) {
      // The logger is closed.
    }
  }

  private void tell(Consumer<CheckpointNote> listener) {
    synchronized (this) {
      queued = false;
    }
    try {
      LedgerState state = durableState();
      if (!isSame(state, told)) {
        call = new Call(Thread.currentThread(), System.nanoTime());
        listener.accept(state.head().checkpoint());
        told = state;
        status.clear(HealthStatus.Topic.CHECKPOINT_LISTENER);
      }
    } catch (Throwable thrown) {
      status.report(HealthStatus.Topic.CHECKPOINT_LISTENER, thrown);
    } finally {
      call = null;
    }
  }

  private boolean isOverdue() {
    Call current = call;
    return current != null && System.nanoTime() - current.began >= PATIENCE.toNanos();
  }

  // Not by size, which falls when a restore is acknowledged.
  private static boolean isSame(LedgerState a, LedgerState b) {
    return a.head().isStoredAs(b.head().stored());
  }
}
