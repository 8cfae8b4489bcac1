package dev.auditlog.write.internal;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.leaf.Receipts;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The writes that are not yet durable: those that wait, and the batches that committers hold.
 * Thread-safe.
 *
 * <p>Small writes go in one batch at a time. Whatever arrives during a commit forms the next batch,
 * so callers share commits with no timer, and one thread's entries are stored in its order. Only a
 * backlog is split, into {@link CommitLanes}, which keep that order too; and several waiting
 * callers may start a second batch if the first has no asynchronous entry, since then no thread can
 * have entries in both.
 */
final class WriteQueue {
  private static final long BATCH_BYTES = 4 << 20;

  /** With fewer, a second commit at the same time costs more than it saves. */
  private static final int CROWD = 6;

  private final WriteLimits limits;
  private final CommitLanes lanes;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition work = lock.newCondition();
  private final Condition rescue = lock.newCondition();
  private final Condition room = lock.newCondition();
  private final Deque<PendingWrite> waiting = new ArrayDeque<>();
  private final List<List<PendingWrite>> held = new ArrayList<>();
  private int asyncEntries;
  private long asyncBytes;
  private boolean bypassing;
  private boolean closing;
  private String whyClosed = "";
  private boolean stopped;
  private volatile long movedAt = System.nanoTime();

  WriteQueue(WriteLimits limits, CommitLanes lanes) {
    this.lanes = lanes;
    this.limits = limits;
  }

  void add(PendingWrite write) {
    lock.lock();
    try {
      if (write.promise != null && !hasRoom(write) && !awaitRoom(write)) {
        throw new StoreUnavailableException(
            "The queue of asynchronous entries has been full for "
                + limits.timeout().toMillis()
                + " ms, so this one was not taken. The database is away or too slow: set a journal, or raise asyncQueue(...).");
      }
      checkOpen();
      if (write.promise != null) {
        asyncEntries++;
        asyncBytes += write.weight;
      }
      waiting.add(write);
      if (bypassing) {
        rescue.signal();
      } else if (canStart(write)) {
        work.signal();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Throws once the logger is closing. */
  void checkOpen() {
    guarded(
        () -> {
          if (closing) {
            throw new AuditException(whyClosed);
          }
          return true;
        });
  }

  /** Waits for a committer's next batch, which it must {@link #release}. Empty once stopped. */
  List<PendingWrite> take() {
    return guarded(
        () -> {
          while (!stopped) {
            List<PendingWrite> batch =
                bypassing || waiting.isEmpty() ? List.of() : startableBatch();
            if (!batch.isEmpty()) {
              held.add(batch);
              if (!waiting.isEmpty() && (canStart(waiting.getFirst()) || lanes.suit(waiting))) {
                work.signal();
              }
              return batch;
            }
            work.awaitUninterruptibly();
          }
          return List.of();
        });
  }

  void release(List<PendingWrite> batch) {
    guarded(() -> held.removeIf(each -> each == batch));
  }

  /** Notes that the store, or the journal, has taken part of a batch. */
  void moved(List<PendingWrite> batch) {
    long now = System.nanoTime();
    movedAt = now;
    batch.forEach(write -> write.movedAt = now);
  }

  /** How long neither this write nor the queue has moved. */
  Duration stall(PendingWrite write) {
    return Duration.ofNanos(System.nanoTime() - later(write.movedAt, movedAt));
  }

  /**
   * Waits a moment, and gives the writes that the database will not get: those that are overdue,
   * and while it is bypassed, the next batch. They must be {@link #release}d. Null once stopped.
   */
  @SuppressWarnings("WaitNotInLoop") // The overdue handler calls this in a loop.
  @Nullable List<PendingWrite> takeStranded(boolean journalled) {
    lock.lock();
    try {
      if (!stopped && (!bypassing || waiting.isEmpty())) {
        Threads.await(Duration.ofMillis(50), nanos -> rescue.awaitNanos(nanos) > 0);
      }
      if (stopped) {
        return null;
      }
      List<PendingWrite> stranded =
          overdue(journalled || closing ? limits.timeout() : limits.asyncTimeout());
      bypassing |= journalled && !stranded.isEmpty();
      if (bypassing && !waiting.isEmpty()) {
        stranded.addAll(nextBatch());
      }
      if (!stranded.isEmpty()) {
        held.add(stranded);
      }
      return stranded;
    } finally {
      lock.unlock();
    }
  }

  /** Sends all writes to the journal, or to the database again. */
  void bypassDatabase(boolean bypass) {
    guarded(
        () -> {
          if (bypassing != bypass) {
            bypassing = bypass;
            rescue.signal();
            work.signalAll();
          }
          return true;
        });
  }

  /** Frees the room of asynchronous writes whose callers have been told. */
  void free(List<PendingWrite> writes) {
    guarded(
        () -> {
          asyncEntries -= writes.size();
          writes.forEach(write -> asyncBytes -= write.weight);
          room.signalAll();
          return true;
        });
  }

  List<PendingWrite> unsettled() {
    return guarded(
        () ->
            Stream.concat(held.stream().flatMap(List::stream), waiting.stream())
                .filter(PendingWrite::isOpen)
                .distinct()
                .toList());
  }

  /** Refuses new writes for this reason, and tells whether this is the first call. */
  boolean beginClosing(String why) {
    return guarded(
        () -> {
          boolean first = !closing;
          whyClosed = first ? why : whyClosed;
          closing = true;
          room.signalAll();
          return first;
        });
  }

  void stop() {
    guarded(
        () -> {
          stopped = true;
          work.signalAll();
          rescue.signalAll();
          return true;
        });
  }

  private List<PendingWrite> overdue(Duration asyncTimeout) {
    long now = System.nanoTime();
    Predicate<PendingWrite> late =
        write ->
            now - write.movedAt
                > (write.promise == null ? limits.timeout() : asyncTimeout).toNanos();
    List<PendingWrite> overdue = new ArrayList<>();
    for (List<PendingWrite> batch : held) {
      batch.stream().filter(PendingWrite::isOpen).filter(late).forEach(overdue::add);
    }
    // A committer that hangs with nothing left to deliver must not keep the others from starting.
    if (held.removeIf(
            batch -> batch.stream().noneMatch(write -> write.isOpen() && !late.test(write)))
        && !waiting.isEmpty()) {
      work.signal();
    }
    if (now - movedAt > limits.timeout().toNanos()) {
      waiting.forEach(write -> write.movedAt = later(write.movedAt, movedAt));
      waiting.stream().filter(late).forEach(overdue::add);
      waiting.removeIf(late);
    }
    return overdue;
  }

  private List<PendingWrite> startableBatch() {
    if (!lanes.suit(waiting)) {
      return canStart(waiting.getFirst()) ? nextBatch() : List.of();
    }
    List<PendingWrite> batch = lanes.take(waiting, held, BATCH_BYTES);
    batch.forEach(write -> write.movedAt = later(write.movedAt, movedAt));
    return batch;
  }

  private List<PendingWrite> nextBatch() {
    List<PendingWrite> batch = new ArrayList<>();
    int entries = 0;
    long bytes = 0;
    do {
      PendingWrite write = waiting.removeFirst();
      write.movedAt = later(write.movedAt, movedAt);
      batch.add(write);
      entries += write.entries.size();
      bytes += write.weight;
    } while (!waiting.isEmpty()
        && !batch.get(0).isBulk()
        && !waiting.getFirst().isBulk()
        && entries + waiting.getFirst().entries.size() <= Receipts.MAX_ROWS
        && bytes < BATCH_BYTES);
    return batch;
  }

  private boolean canStart(PendingWrite write) {
    if (!write.isBulk()) {
      for (List<PendingWrite> batch : held) {
        if (!batch.get(0).isBulk() && (waiting.size() < CROWD || hasAsync(batch))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean hasAsync(List<PendingWrite> batch) {
    return batch.stream().anyMatch(write -> write.promise != null);
  }

  private boolean hasRoom(PendingWrite write) {
    return closing
        || asyncEntries == 0
        || (asyncEntries < limits.queueEntries()
            && asyncBytes + write.weight <= limits.queueBytes());
  }

  private boolean awaitRoom(PendingWrite write) {
    return Threads.await(
        limits.timeout(),
        nanos -> {
          for (long left = nanos; left > 0 && !hasRoom(write); ) {
            left = room.awaitNanos(left);
          }
          write.movedAt = System.nanoTime();
          return hasRoom(write);
        });
  }

  private static long later(long a, long b) {
    return a - b > 0 ? a : b;
  }

  private <T> T guarded(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }
}
