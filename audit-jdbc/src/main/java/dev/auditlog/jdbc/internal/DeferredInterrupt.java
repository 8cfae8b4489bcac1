package dev.auditlog.jdbc.internal;

import dev.auditlog.internal.support.Threads;
import dev.auditlog.internal.support.UninterruptibleThread;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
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
          task -> Threads.daemon("disk", task));

  private boolean interrupted = Thread.interrupted();

  /**
   * Runs work on a thread that nobody interrupts. H2's own remedies are worse: its "retry" files
   * swallow the flag, and its "async" files change threads for every page that they read.
   */
  public static <T> T shielded(Supplier<T> work) {
    if (Thread.currentThread() instanceof UninterruptibleThread) {
      return work.get();
    }
    return Threads.result(CompletableFuture.supplyAsync(work, APART));
  }

  /** Holds back an interrupt that has come since, and tells whether one had. */
  boolean defer() {
    boolean came = Thread.interrupted();
    interrupted |= came;
    return came;
  }

  @Override
  public void close() {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
