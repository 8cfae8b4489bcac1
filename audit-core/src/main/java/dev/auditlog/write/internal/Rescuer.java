package dev.auditlog.write.internal;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.journal.Journal;
import dev.auditlog.internal.support.Status;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Ends the writes that the database does not take in time: in the journal if there is one, else
 * with an error. It never touches the database, so it cannot hang with it.
 */
final class Rescuer implements Runnable {
  private final WriteQueue queue;
  private final Encoding encoding;
  private final Outcomes outcomes;
  private final @Nullable Journal journal;
  private final WriteLimits limits;
  private final Status status;

  Rescuer(
      WriteQueue queue,
      Encoding encoding,
      Outcomes outcomes,
      @Nullable Journal journal,
      WriteLimits limits,
      Status status) {
    this.queue = queue;
    this.encoding = encoding;
    this.outcomes = outcomes;
    this.journal = journal;
    this.limits = limits;
    this.status = status;
  }

  @Override
  public void run() {
    boolean journalled = journal != null;
    for (List<Write> writes = queue.takeStranded(journalled);
        writes != null;
        writes = queue.takeStranded(journalled)) {
      if (!writes.isEmpty()) {
        if (status.problem(Status.Topic.STORE).isEmpty()
            && (journal == null || journal.entries() == 0)) {
          status.report(
              Status.Topic.STORE,
              "The database took no write for " + limits.timeout().toMillis() + " ms.");
        }
        if (!takeOver(writes)) {
          outcomes.fail(writes, timedOut());
        }
        queue.release(writes);
      }
    }
  }

  /** Settles writes through the journal, and sends the next ones there too. False without one. */
  boolean takeOver(List<Write> writes) {
    if (journal == null) {
      return false;
    }
    try {
      List<Write> encoded =
          encoding.encode(writes, false, () -> queue.moved(writes), outcomes::fail);
      if (!encoded.isEmpty()) {
        journal.append(Encoding.rowsOf(encoded));
      }
      queue.bypassDatabase(true);
      status.clear(Status.Topic.JOURNAL);
      queue.moved(List.of());
      outcomes.succeed(encoded, Map.of());
    } catch (RuntimeException | Error e) {
      status.report(Status.Topic.JOURNAL, e);
      outcomes.fail(writes, e);
    }
    return true;
  }

  StoreUnavailableException timedOut() {
    return new StoreUnavailableException(
        "The entry was not stored within "
            + limits.timeout().toMillis()
            + " ms. "
            + status.problem(Status.Topic.STORE).map(problem -> problem + " ").orElse("")
            + "If this thread's own transaction holds the last connection or the write lock, use logIn(connection), or log after it ends."
            + " To ride out such times, give the logger a journal(directory)."
            + " A commit that was under way may still succeed; logging the same AuditEntry again is safe.");
  }
}
