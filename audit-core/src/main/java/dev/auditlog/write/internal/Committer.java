package dev.auditlog.write.internal;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.internal.support.Status;
import dev.auditlog.spi.Row;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Takes batches from the queue to the database. Each runs on a thread of its own. */
final class Committer implements Runnable {
  /** Enough to get past a deadlock or a dead connection without going to the journal. */
  private static final int ATTEMPTS_BEFORE_JOURNAL = 3;

  private final WriteQueue queue;
  private final Encoding encoding;
  private final Appender appender;
  private final Outcomes outcomes;
  private final Rescuer rescuer;
  private final Status status;

  Committer(
      WriteQueue queue,
      Encoding encoding,
      Appender appender,
      Outcomes outcomes,
      Rescuer rescuer,
      Status status) {
    this.queue = queue;
    this.encoding = encoding;
    this.appender = appender;
    this.outcomes = outcomes;
    this.rescuer = rescuer;
    this.status = status;
  }

  @Override
  public void run() {
    for (List<Write> batch = queue.take(); !batch.isEmpty(); batch = queue.take()) {
      try {
        deliver(batch);
      } finally {
        queue.release(batch);
      }
    }
  }

  /** Goes on until each write is settled. The rescuer settles those that take too long. */
  private void deliver(List<Write> batch) {
    for (int attempt = 1; ; attempt++) {
      List<Write> open = batch.stream().filter(Write::isOpen).toList();
      if (open.isEmpty()) {
        return;
      }
      try {
        commit(open, attempt == 1);
      } catch (StoreUnavailableException e) {
        if (attempt > 1) {
          status.report(Status.Topic.STORE, e);
        }
        if (attempt < ATTEMPTS_BEFORE_JOURNAL || !rescuer.takeOver(open)) {
          Retry.backOff(attempt);
        }
      } catch (RuntimeException | Error e) {
        isolate(open, e);
      }
    }
  }

  private void commit(List<Write> open, boolean firstAttempt) {
    List<Write> writes = encoding.encode(open, true, () -> queue.moved(open), outcomes::fail);
    if (writes.isEmpty()) {
      return;
    }
    Map<UUID, Row> taken =
        appender.commit(
            Encoding.rowsOf(writes),
            new Appender.Callers() {
              @Override
              public boolean stillWaiting() {
                return writes.stream().allMatch(Write::isOpen);
              }

              @Override
              public void moved() {
                // Inserts that are rolled back again and again are no progress.
                if (firstAttempt) {
                  queue.moved(writes);
                }
              }
            });
    status.clear(Status.Topic.STORE);
    // If the journal took nothing, no replay will come to withdraw its complaint.
    status.clear(Status.Topic.JOURNAL);
    queue.moved(List.of());
    outcomes.succeed(writes, taken);
  }

  /** Finds the write that was refused by halving, so that it does not take its neighbours along. */
  private void isolate(List<Write> writes, Throwable fault) {
    if (writes.size() == 1) {
      outcomes.fail(writes, fault);
    } else {
      queue.moved(writes);
      deliver(writes.subList(0, writes.size() / 2));
      deliver(writes.subList(writes.size() / 2, writes.size()));
    }
  }
}
