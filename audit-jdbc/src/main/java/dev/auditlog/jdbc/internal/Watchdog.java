package dev.auditlog.jdbc.internal;

import dev.auditlog.internal.support.Threads;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends a call into a driver, unless closed in time. All share one coarse tick, since a timer for
 * each would wake a thread for every statement.
 */
final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  private static final Executor NEXT_TICK =
      CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, Runnable::run);
  private static final Set<Watchdog> ARMED = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean TICKING = new AtomicBoolean();

  private final Remedy remedy;
  private final long deadline;

  /** Aborts the connection, or cancels the statement. */
  interface Remedy {
    void apply() throws SQLException;
  }

  private Watchdog(Remedy remedy, long deadline) {
    this.remedy = remedy;
    this.deadline = deadline;
  }

  static Watchdog after(int millis, Remedy remedy) {
    Watchdog watchdog =
        new Watchdog(remedy, System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis));
    ARMED.add(watchdog);
    keepTicking();
    return watchdog;
  }

  @Override
  public void close() {
    ARMED.remove(this);
  }

  private static void keepTicking() {
    if (!TICKING.get() && !ARMED.isEmpty() && TICKING.compareAndSet(false, true)) {
      NEXT_TICK.execute(Watchdog::tick);
    }
  }

  private static void tick() {
    try {
      long now = System.nanoTime();
      for (Watchdog each : List.copyOf(ARMED)) {
        if (now - each.deadline >= 0 && ARMED.remove(each)) {
          // The remedy may block too, and the timer's thread is the whole JVM's.
          Threads.daemon("abort", each::applyRemedy).start();
        }
      }
    } finally {
      TICKING.set(false);
      keepTicking();
    }
  }

  private void applyRemedy() {
    try {
      remedy.apply();
    } catch (SQLException | RuntimeException e) {
      LOG.warn("A hung statement could not be ended.", SqlErrors.ofStatement(e));
    }
  }
}
