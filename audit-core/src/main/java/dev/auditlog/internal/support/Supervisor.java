package dev.auditlog.internal.support;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a logger's threads alive. Work that throws is started again, and is a problem for the next
 * minute. Thread-safe.
 */
public final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger("dev.auditlog");
  private static final Duration REPORTED_FOR = Duration.ofMinutes(1);
  private static final Duration PAUSE = Duration.ofMillis(200);

  // Fields and no object, since the heap may be full when they are set.
  private volatile @Nullable Throwable fault;
  private volatile long failedAt;

  public Supervisor(HealthStatus status) {
    status.probe(HealthStatus.Topic.THREADS, this::problem);
  }

  /** The work, run again until it returns. */
  public Runnable keepingAlive(Runnable work) {
    return () -> {
      while (true) {
        try {
          work.run();
          return;
        } catch (Throwable thrown) {
          failedAt = System.nanoTime();
          fault = thrown;
          pauseAndLog(thrown);
        }
      }
    };
  }

  private static void pauseAndLog(Throwable thrown) {
    try {
      LockSupport.parkNanos(PAUSE.toNanos());
      LOG.error(
          "The thread {} failed, and starts again: {}",
          Thread.currentThread().getName(),
          HealthStatus.describe(thrown));
    } catch (RuntimeException | Error ignored) {
      // The health report has it.
    }
  }

  private Optional<String> problem() {
    return Optional.ofNullable(fault)
        .filter(thrown -> System.nanoTime() - failedAt < REPORTED_FOR.toNanos())
        .map(
            thrown ->
                "A background thread failed, and was started again: "
                    + HealthStatus.describe(thrown));
  }
}
