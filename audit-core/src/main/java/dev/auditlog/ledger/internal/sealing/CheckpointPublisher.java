package dev.auditlog.ledger.internal.sealing;

import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.spi.AuditStore;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * Makes a state of the ledger durable before anyone learns of it, and tells the host. Thread-safe.
 */
final class CheckpointPublisher {
  private final AuditStore store;
  private final HealthStatus status;
  private final Consumer<CheckpointNote> listener;
  private final AtomicLong durable = new AtomicLong();
  private final ReentrantLock telling = new ReentrantLock();
  private long told;

  CheckpointPublisher(AuditStore store, HealthStatus status, Consumer<CheckpointNote> listener) {
    this.store = store;
    this.status = status;
    this.listener = listener;
  }

  void makeDurable(long size) {
    if (size > durable.get()) {
      store.sync();
      durable.accumulateAndGet(size, Math::max);
    }
  }

  void publish(LedgerState state) {
    makeDurable(state.size());
    // A busy listener holds nobody else up: the next seal tells it what it missed.
    if (!telling.isHeldByCurrentThread()
        && Threads.await(
            Duration.ofSeconds(1), nanos -> telling.tryLock(nanos, TimeUnit.NANOSECONDS))) {
      try {
        tell(state);
      } finally {
        telling.unlock();
      }
    }
  }

  private void tell(LedgerState state) {
    if (state.size() > told) {
      try {
        listener.accept(state.head().checkpoint());
        told = state.size();
        status.clear(HealthStatus.Topic.CHECKPOINT_LISTENER);
      } catch (RuntimeException e) {
        status.report(HealthStatus.Topic.CHECKPOINT_LISTENER, e);
      }
    }
  }
}
