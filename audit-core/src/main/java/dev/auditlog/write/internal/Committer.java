package dev.auditlog.write.internal;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.spi.Row;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Takes batches from the queue to the database. Each runs on a thread of its own. */
final class Committer implements Runnable {
  /** Enough to get past a deadlock or a dead connection without going to the journal. */
  private static final int ATTEMPTS_BEFORE_JOURNAL = 3;

  private final WriteQueue queue;
  private final WriteEncoder encoding;
  private final RowAppender appender;
  private final WriteCompleter completer;
  private final OverdueWriteHandler overdueWrites;
  private final HealthStatus status;

  Committer(
      WriteQueue queue,
      WriteEncoder encoding,
      RowAppender appender,
      WriteCompleter completer,
      OverdueWriteHandler overdueWrites,
      HealthStatus status) {
    this.queue = queue;
    this.encoding = encoding;
    this.appender = appender;
    this.completer = completer;
    this.overdueWrites = overdueWrites;
    this.status = status;
  }

  @Override
  public void run() {
    for (List<PendingWrite> batch = queue.take(); !batch.isEmpty(); batch = queue.take()) {
      try {
        deliver(batch);
      } finally {
        queue.release(batch);
      }
    }
  }

  /**
   * Goes on until each write is settled. The {@link OverdueWriteHandler} settles those that take
   * too long.
   */
  private void deliver(List<PendingWrite> batch) {
    for (int attempt = 1; ; attempt++) {
      List<PendingWrite> open = batch.stream().filter(PendingWrite::isOpen).toList();
      if (open.isEmpty()) {
        return;
      }
      try {
        commit(open, attempt == 1);
      } catch (StoreUnavailableException e) {
        if (attempt > 1) {
          status.report(HealthStatus.Topic.STORE, e);
        }
        if (attempt < ATTEMPTS_BEFORE_JOURNAL || !overdueWrites.takeOver(open)) {
          Retry.backOff(attempt);
        }
      } catch (RuntimeException | Error e) {
        queue.moved(open);
        Bisection.narrow(open, this::deliver, culprit -> completer.fail(culprit, e));
      }
    }
  }

  private void commit(List<PendingWrite> open, boolean firstAttempt) {
    List<PendingWrite> writes =
        encoding.encode(open, true, () -> queue.moved(open), completer::fail);
    if (writes.isEmpty()) {
      return;
    }
    Map<UUID, Row> taken =
        appender.commit(
            firstAttempt ? WriteEncoder.rowsOf(writes) : WriteEncoder.selfContainedRowsOf(writes),
            new RowAppender.Callers() {
              @Override
              public boolean stillWaiting() {
                return writes.stream().allMatch(PendingWrite::isOpen);
              }

              @Override
              public void moved() {
                // Only the first attempt counts as progress, or endless rollbacks would never time
                // out.
                if (firstAttempt) {
                  queue.moved(writes);
                }
              }
            });
    status.clear(HealthStatus.Topic.STORE);
    // Clear the journal's error here: with an empty journal, no replay will run to clear it.
    status.clear(HealthStatus.Topic.JOURNAL);
    queue.moved(List.of());
    completer.succeed(writes, taken);
  }
}
