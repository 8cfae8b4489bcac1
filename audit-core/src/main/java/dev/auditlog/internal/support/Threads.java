package dev.auditlog.internal.support;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Threads and waiting. No wait here ends on an interrupt, and each leaves the flag as it found it:
 * a cancelled request must still be recorded.
 */
public final class Threads {
  private Threads() {}

  /** A wait that an interrupt cuts short. */
  @FunctionalInterface
  public interface Wait {
    /** Waits at most this long, and tells whether the awaited thing came. */
    boolean upTo(long nanos) throws InterruptedException;
  }

  /** An unstarted daemon thread that inherits no thread-local state from its maker. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(null, work, "audit-" + name, 0, false);
    thread.setDaemon(true);
    return thread;
  }

  public static boolean await(Duration limit, Wait wait) {
    long deadline = System.nanoTime() + limit.toNanos();
    boolean interrupted = Thread.interrupted();
    try {
      while (true) {
        try {
          return wait.upTo(deadline - System.nanoTime());
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Whether the future is done, well or badly, within the limit. */
  public static boolean awaitDone(Duration limit, Future<?> future) {
    return await(
        limit,
        nanos -> {
          try {
            future.get(nanos, TimeUnit.NANOSECONDS);
            return true;
          } catch (ExecutionException e) {
            return true;
          } catch (TimeoutException e) {
            return false;
          }
        });
  }

  /** Waits for a future, and throws what its work threw. */
  public static <T> T result(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Takes the lock unless the time runs out. */
  public static boolean lock(Duration limit, ReentrantLock lock) {
    return await(limit, nanos -> lock.tryLock(nanos, TimeUnit.NANOSECONDS));
  }

  public static void join(Duration limit, Thread thread) {
    await(
        limit,
        nanos -> {
          TimeUnit.NANOSECONDS.timedJoin(thread, nanos);
          return !thread.isAlive();
        });
  }

  public static void pause(Duration time) {
    await(
        time,
        nanos -> {
          TimeUnit.NANOSECONDS.sleep(nanos);
          return true;
        });
  }
}
