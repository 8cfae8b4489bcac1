package dev.auditlog.jdbc.internal;

import dev.auditlog.internal.support.UninterruptibleThread;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Holds back a thread's interrupt flag until closed. Pools refuse an interrupted thread, and a file
 * channel that it touches closes for everyone.
 */
public final class DeferredInterrupt implements AutoCloseable {
  private static final Executor APART =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          1,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          task -> {
            Thread thread = new Thread(task, "audit-disk");
            thread.setDaemon(true);
            return thread;
          });

  private boolean interrupted = Thread.interrupted();

  /**
   * Runs work on a thread that nobody interrupts. H2's own remedies are worse: its "retry" files
   * swallow the flag, and its "async" files change threads for every page that they read.
   */
  public static <T> T shielded(Supplier<T> work) {
    if (Thread.currentThread() instanceof UninterruptibleThread) {
      return work.get();
    }
    try {
      return CompletableFuture.supplyAsync(work, APART).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Holds back an interrupt that has come since, and tells whether one had. */
  boolean defer() {
    boolean came = Thread.interrupted();
    interrupted |= came;
    return came;
  }

  /** Takes the lock unless the time runs out. */
  public boolean lock(ReentrantLock lock, int seconds) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (true) {
      try {
        return lock.tryLock(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
  }

  @Override
  public void close() {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
