package dev.auditlog.write.internal;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.journal.Journal;
import dev.auditlog.internal.support.HealthStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Completes the writes that the database does not take in time: in the journal if there is one,
 * else with an error. It never touches the database, so it cannot hang with it.
 */
final class OverdueWriteHandler implements Runnable {
  private final WriteQueue queue;
  private final WriteEncoder encoding;
  private final WriteCompleter completer;
  private final @Nullable Journal journal;
  private final WriteLimits limits;
  private final HealthStatus status;

  OverdueWriteHandler(
      WriteQueue queue,
      WriteEncoder encoding,
      WriteCompleter completer,
      @Nullable Journal journal,
      WriteLimits limits,
      HealthStatus status) {
    this.queue = queue;
    this.encoding = encoding;
    this.completer = completer;
    this.journal = journal;
    this.limits = limits;
    this.status = status;
  }

  @Override
  public void run() {
    boolean journalled = journal != null;
    for (List<PendingWrite> writes = queue.takeStranded(journalled);
        writes != null;
        writes = queue.takeStranded(journalled)) {
      if (!writes.isEmpty()) {
        if (status.problem(HealthStatus.Topic.STORE).isEmpty()
            && (journal == null || journal.entries() == 0)) {
          status.report(
              HealthStatus.Topic.STORE,
              "The database took no write for " + limits.timeout().toMillis() + " ms.");
        }
        try {
          if (!takeOver(writes)) {
            completer.fail(writes, timedOut());
          }
        } finally {
          queue.release(writes);
        }
      }
    }
  }

  /** Settles writes through the journal, and sends the next ones there too. False without one. */
  boolean takeOver(List<PendingWrite> writes) {
    if (journal == null) {
      return false;
    }
    try {
      List<PendingWrite> encoded =
          encoding.encode(writes, false, () -> queue.moved(writes), completer::fail);
      if (!encoded.isEmpty()) {
        journal.append(WriteEncoder.selfContainedRowsOf(encoded));
      }
      queue.bypassDatabase(true);
      status.clear(HealthStatus.Topic.JOURNAL);
      queue.moved(List.of());
      completer.succeed(encoded, Map.of());
    } catch (RuntimeException | Error e) {
      status.report(HealthStatus.Topic.JOURNAL, e);
      completer.fail(writes, e);
    }
    return true;
  }

  StoreUnavailableException timedOut() {
    return new StoreUnavailableException(
        "The entry was not stored within "
            + limits.timeout().toMillis()
            + " ms. "
            + status.problem(HealthStatus.Topic.STORE).map(problem -> problem + " ").orElse("")
            + "If this thread's own transaction holds the last connection or the write lock, use logIn(connection), or log after it ends."
            + " To ride out such times, give the logger a journal(directory)."
            + " A commit that was under way may still succeed; logging the same AuditEntry again is safe.");
  }
}
