package dev.auditlog.jdbc.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Holds back a thread's interrupt flag until closed. Pools refuse an interrupted thread, and a file
 * channel that it touches closes for everyone.
 */
public final class Interruption implements AutoCloseable {
  private boolean interrupted = Thread.interrupted();

  /** Runs work on a thread that nobody interrupts, for H2 cuts its wait for the disk short. */
  public static <T> T shielded(Supplier<T> work) {
    Executor apart =
        task -> {
          Thread thread = new Thread(task, "audit-disk");
          thread.setDaemon(true);
          thread.start();
        };
    try {
      return CompletableFuture.supplyAsync(work, apart).join();
    } catch (CompletionException e) {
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
