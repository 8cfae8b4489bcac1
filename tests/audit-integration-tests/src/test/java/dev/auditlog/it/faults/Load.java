package dev.auditlog.it.faults;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.testbed.process.Patience;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Threads that mix log, logAll and logAsync until closed, and what they were told. */
final class Load implements AutoCloseable {
  final Queue<UUID> acknowledged = new ConcurrentLinkedQueue<>();
  final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();

  private final AuditLogger audit;
  private final Consumer<UUID> listener;
  private final List<Thread> threads;
  private final AtomicInteger count = new AtomicInteger();
  private final AtomicLong longestCall = new AtomicLong();
  private final Semaphore asyncRoom = new Semaphore(200);
  private volatile boolean stopped;

  /** Writers that pause between calls, and so leave the machine to the fault. */
  Load(AuditLogger audit, int writers) {
    this(audit, writers, Duration.ofMillis(10), id -> {});
  }

  Load(AuditLogger audit, int writers, Duration pause, Consumer<UUID> listener) {
    this.audit = audit;
    this.listener = listener;
    threads = Stream.generate(() -> new Thread(() -> write(pause))).limit(writers).toList();
    threads.forEach(Thread::start);
  }

  /** Waits for so many more acknowledgements. */
  void awaitMore(int entries) {
    int wanted = count.get() + entries;
    Patience.until("more entries are acknowledged", () -> count.get() >= wanted);
  }

  /** The longest that a call of log or logAll has taken, to return or to throw. */
  Duration longestCall() {
    return Duration.ofNanos(longestCall.get());
  }

  @Override
  public void close() {
    stopped = true;
    Patience.until("the writers have ended", () -> threads.stream().noneMatch(Thread::isAlive));
    Patience.until("all futures are complete", () -> asyncRoom.availablePermits() == 200);
  }

  private void write(Duration pause) {
    while (!stopped) {
      int kind = ThreadLocalRandom.current().nextInt(5);
      long start = System.nanoTime();
      try {
        if (kind == 0) {
          audit.logAll(Calls.several(audit, sizeOfBatch())).forEach(this::acknowledge);
        } else if (kind <= 2 && asyncRoom.tryAcquire()) {
          logAsync();
        } else {
          acknowledge(Calls.one(audit).log());
        }
      } catch (RuntimeException | Error e) {
        failures.add(e);
      }
      longestCall.accumulateAndGet(System.nanoTime() - start, Math::max);
      Patience.pause(pause);
    }
  }

  /** Now and then large enough for a transaction of its own. */
  private static int sizeOfBatch() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    return random.nextInt(100) == 0 ? 120 : random.nextInt(2, 6);
  }

  private void logAsync() {
    CompletableFuture<AuditEntry> future;
    try {
      future = Calls.one(audit).logAsync();
    } catch (RuntimeException e) {
      future = CompletableFuture.failedFuture(e);
    }
    future.whenComplete(
        (entry, failure) -> {
          if (failure == null) {
            acknowledge(entry);
          } else {
            failures.add(failure);
          }
          asyncRoom.release();
        });
  }

  private void acknowledge(AuditEntry entry) {
    listener.accept(entry.id());
    acknowledged.add(entry.id());
    count.incrementAndGet();
  }
}
