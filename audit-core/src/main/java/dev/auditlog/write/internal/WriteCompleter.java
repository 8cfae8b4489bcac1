package dev.auditlog.write.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.spi.Row;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells callers what became of their writes. Thread-safe.
 *
 * <p>Completing a future runs the host's callbacks, which may block or log again, so that happens
 * on threads of its own and never on a committer.
 */
final class WriteCompleter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.auditlog");
  private static final int THREADS = 4;

  private final WriteQueue queue;
  private final WriteEncoder encoding;
  private final AtomicLong failed = new AtomicLong();
  private final Set<Completion> pending = ConcurrentHashMap.newKeySet();

  // This kind of pool adds a thread while a callback waits for another future.
  private final ForkJoinPool callbacks =
      new ForkJoinPool(THREADS, WriteCompleter::callbackThread, null, true);

  WriteCompleter(WriteQueue queue, WriteEncoder encoding) {
    this.queue = queue;
    this.encoding = encoding;
  }

  long failedEntries() {
    return failed.get();
  }

  /** Counts an entry whose caller got the error before it was ever queued. */
  void refused() {
    failed.incrementAndGet();
  }

  void succeed(List<PendingWrite> writes, Map<UUID, Row> taken) {
    settle(writes, write -> write.outcome.complete(taken));
  }

  void fail(List<PendingWrite> writes, Throwable fault) {
    AuditException error =
        fault instanceof AuditException ours
            ? ours
            : new AuditException("An entry could not be stored: " + HealthStatus.describe(fault));
    int lost =
        settle(
            writes,
            write -> {
              int entries = write.entries.size();
              // Counted first, so that a caller who has the error finds it in the health report.
              failed.addAndGet(entries);
              boolean decided = write.outcome.completeExceptionally(error);
              failed.addAndGet(decided ? 0 : -entries);
              return decided;
            });
    if (lost > 0) {
      LOG.error("{} asynchronous audit entries were not stored: {}", lost, error.getMessage());
    }
  }

  /**
   * Waits until the futures of all settled writes are complete, unless a callback holds them up.
   */
  void awaitCompleted(Duration limit) {
    if (callbacks.equals(ForkJoinTask.getPool())) {
      return;
    }
    long deadline = System.nanoTime() + limit.toNanos();
    for (Completion completion : List.copyOf(pending)) {
      Threads.awaitDone(Duration.ofNanos(deadline - System.nanoTime()), completion.done);
    }
  }

  @Override
  public void close() {
    callbacks.shutdown();
  }

  /** Returns how many asynchronous writes this call was the one to decide. */
  private int settle(List<PendingWrite> writes, Predicate<PendingWrite> decide) {
    // Listed before any write is decided, so that a flush finds each write here or in the queue.
    Completion completion = new Completion();
    pending.add(completion);
    for (PendingWrite write : writes) {
      if (decide.test(write) && write.promise != null) {
        completion.writes.add(write);
      }
    }
    if (completion.writes.isEmpty()) {
      completion.finish();
    } else {
      execute(completion);
    }
    return completion.writes.size();
  }

  private void execute(Runnable task) {
    try {
      callbacks.execute(task);
    } catch (RejectedExecutionException closed) {
      task.run();
    }
  }

  private static ForkJoinWorkerThread callbackThread(ForkJoinPool pool) {
    ForkJoinWorkerThread thread = new ForkJoinWorkerThread(pool) {};
    thread.setName("audit-callback");
    return thread;
  }

  private void tell(PendingWrite write) {
    CompletableFuture<AuditEntry> promise = requireNonNull(write.promise);
    try {
      promise.complete(encoding.stored(write, write.outcome.join(), null).get(0));
    } catch (CompletionException e) {
      promise.completeExceptionally(e.getCause());
    } catch (RuntimeException e) {
      promise.completeExceptionally(e);
    }
  }

  /** The futures of one batch, on their way to being completed. */
  private final class Completion implements Runnable {
    final List<PendingWrite> writes = new ArrayList<>();
    final CompletableFuture<Void> done = new CompletableFuture<>();

    /** A future with a callback gets a task of its own, so that it holds up no other future. */
    @Override
    public void run() {
      List<PendingWrite> plain = new ArrayList<>();
      List<PendingWrite> awaited = new ArrayList<>();
      for (PendingWrite write : writes) {
        (requireNonNull(write.promise).getNumberOfDependents() == 0 ? plain : awaited).add(write);
      }
      AtomicInteger left = new AtomicInteger(awaited.size() + 1);
      awaited.forEach(write -> execute(() -> tellAll(List.of(write), left)));
      tellAll(plain, left);
    }

    private void tellAll(List<PendingWrite> some, AtomicInteger left) {
      try {
        some.forEach(WriteCompleter.this::tell);
      } finally {
        queue.free(some);
        if (left.decrementAndGet() == 0) {
          finish();
        }
      }
    }

    void finish() {
      pending.remove(this);
      done.complete(null);
    }
  }
}
