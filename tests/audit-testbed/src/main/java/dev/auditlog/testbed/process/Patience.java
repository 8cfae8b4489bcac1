package dev.auditlog.testbed.process;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waiting with a limit that is generous enough for a busy machine. */
public final class Patience {
  public static final Duration LIMIT = Duration.ofMinutes(3);

  private Patience() {}

  /** Waits for a condition, and fails with the description if it does not come. */
  public static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > LIMIT.toNanos()) {
        throw new AssertionError("Waited in vain until " + what);
      }
      pause(Duration.ofMillis(25));
    }
  }

  public static void pause(Duration time) {
    try {
      TimeUnit.NANOSECONDS.sleep(time.toNanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
