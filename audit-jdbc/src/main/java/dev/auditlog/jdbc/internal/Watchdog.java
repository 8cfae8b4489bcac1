package dev.auditlog.jdbc.internal;

import dev.auditlog.internal.support.Threads;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
  private static final Duration TICK = Duration.ofMillis(100);

  /** The thread ends after so many idle ticks, so that it keeps no class loader alive. */
  private static final int IDLE_TICKS = 10;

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
      try {
        Threads.daemon("watchdog", Watchdog::watch).start();
      } catch (RuntimeException | Error e) {
        TICKING.set(false);
        throw e;
      }
    }
  }

  private static void watch() {
    try {
      for (int idle = 0; idle < IDLE_TICKS; idle = ARMED.isEmpty() ? idle + 1 : 0) {
        Threads.pause(TICK);
        long now = System.nanoTime();
        for (Watchdog each : List.copyOf(ARMED)) {
          if (now - each.deadline >= 0 && ARMED.remove(each)) {
            // The remedy may block too.
            Threads.daemon("abort", each::applyRemedy).start();
          }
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
