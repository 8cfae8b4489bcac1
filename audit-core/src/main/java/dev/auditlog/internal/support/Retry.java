package dev.auditlog.internal.support;

import dev.auditlog.error.StoreUnavailableException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Tries again after faults that pass: deadlocks, cluster conflicts, a failover. */
public final class Retry {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private Retry() {}

  /** Runs work that is safe to repeat, for a few seconds if the store is unavailable. */
  public static <T> T briefly(Supplier<T> work) {
    long start = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      try {
        return work.get();
      } catch (StoreUnavailableException e) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw e;
        }
        backOff(attempt);
      }
    }
  }

  /** Pauses for up to a quarter of a second, at random so that rivals fall out of step. */
  public static void backOff(int attempt) {
    long ceiling = 4L << Math.min(attempt, 6);
    Threads.pause(Duration.ofMillis(ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling)));
  }
}
