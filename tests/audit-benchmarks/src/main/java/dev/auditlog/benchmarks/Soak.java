package dev.auditlog.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.retention.Retention;
import java.lang.management.ManagementFactory;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;

/** Writers, readers, sealing and retention at a steady pace, watched for anything that grows. */
final class Soak {
  private static final int SAMPLES = 20;
  private static final int BATCH = 100;

  /** A signing logger keeps the id of each purged write for an hour. */
  private static final Duration REMEMBERED_FOR = Duration.ofHours(1);

  private static final int BYTES_OF_AN_ID = 16;

  private final Site site;
  private final Report report;
  private final AtomicLong written = new AtomicLong();
  private final AtomicLong singles = new AtomicLong();
  private final AtomicLong reads = new AtomicLong();
  private final CountDownLatch end = new CountDownLatch(1);

  private record Sample(long heap, long remembered, long threads, long connections) {}

  Soak(Site site, Report report) {
    this.site = site;
    this.report = report;
  }

  /** Throws if a call fails, something grows, an entry is not sealed or the log does not verify. */
  void run(Duration time) throws Exception {
    byte[] key = new byte[32];
    new SecureRandom().nextBytes(key);
    ExecutorService threads = Executors.newCachedThreadPool();
    try (AuditLogger audit =
        site.logger(LargeLog.PREFIX)
            .retention(
                Retention.keep(Collections.min(List.of(time.dividedBy(10), Duration.ofMinutes(1)))))
            .encrypt(MasterKey.of("soak", key), EncryptedField.IP)
            .signWith(SigningKey.generate("example.com/soak"))
            .build()) {
      List<Future<Boolean>> workers = workers(audit).stream().map(threads::submit).toList();
      List<Sample> samples = new ArrayList<>();
      long start = System.nanoTime();
      try {
        while (samples.size() < SAMPLES
            && !end.await(time.toMillis() / SAMPLES, TimeUnit.MILLISECONDS)) {
          samples.add(sample(audit, start));
        }
      } finally {
        end.countDown();
      }
      for (Future<Boolean> worker : workers) {
        worker.get();
      }
      audit.flush();
      verify(audit);
      Race.expect(0, audit.health().problems().size(), "Problems in health()");
      audit.admin().purge();
      Race.expect(written.get(), sealedEntries(audit), "Sealed entries");
      report.state(
          "Soak of " + time.toMinutes() + " minutes",
          Report.figure(written.get()) + " entries, " + Report.figure(reads.get()) + " queries",
          "verifies" + Report.met(true));
      boolean flat =
          isFlat(
              "heap less remembered writes, KB", samples, at -> at.heap() - at.remembered(), 4096);
      flat &= isFlat("threads", samples, Sample::threads, 4);
      flat &= isFlat("connections", samples, Sample::connections, 2);
      if (!flat) {
        throw new IllegalStateException("Something grew during the soak.");
      }
    } finally {
      threads.shutdown();
    }
  }

  /** The ledger holds the history too, which a purge in the background may be adding to. */
  private static long sealedEntries(AuditLogger audit) {
    while (true) {
      int records = audit.admin().history().size();
      long size = audit.ledger().seal().size();
      if (records == audit.admin().history().size()) {
        return size - records;
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The ledger's size shows that all were stored.
  private List<Callable<Boolean>> workers(AuditLogger audit) {
    List<Callable<Boolean>> workers =
        new ArrayList<>(Collections.nCopies(4, every(20, () -> next().in(audit).log())));
    workers.add(every(4, () -> next().in(audit).logAsync()));
    workers.add(
        every(
            500, () -> Writing.logAll(audit, written.getAndAdd(BATCH), BATCH, n -> Instant.now())));
    workers.add(every(50, () -> read(audit).scroll(20).entries().forEach(AuditEntry::toJson)));
    workers.add(every(200, () -> read(audit).page(2, 20).entries().forEach(AuditEntry::toJson)));
    workers.add(every(2000, () -> requireNonNull(read(audit).statistics())));
    workers.add(every(2000, () -> read(audit).stream().forEach(AuditEntry::toJson)));
    workers.add(every(60_000, () -> verify(audit)));
    return workers;
  }

  /** Holds its own copy of the history while it runs, so no sample is taken meanwhile. */
  private synchronized void verify(AuditLogger audit) {
    Race.expect(0, audit.ledger().verify().problems().size(), "Problems");
  }

  private Event next() {
    singles.incrementAndGet();
    return Event.number(written.getAndIncrement());
  }

  private AuditQuery read(AuditLogger audit) {
    return audit.query().tenant(Event.number(reads.getAndIncrement()).tenant());
  }

  private Callable<Boolean> every(long millis, Race.Work work) {
    return () -> {
      try {
        while (!end.await(millis, TimeUnit.MILLISECONDS)) {
          work.run();
        }
        return true;
      } finally {
        end.countDown();
      }
    };
  }

  private synchronized Sample sample(AuditLogger audit, long start) throws SQLException {
    double recent = Math.min(1, (double) REMEMBERED_FOR.toNanos() / (System.nanoTime() - start));
    var memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    Sample sample =
        new Sample(
            memory.getHeapMemoryUsage().getUsed() >> 10,
            Math.round(singles.get() * recent * BYTES_OF_AN_ID) >> 10,
            ManagementFactory.getThreadMXBean().getThreadCount(),
            site.connections(LargeLog.PREFIX));
    report.progress(sample + ", " + written + " written, " + audit.query().count() + " kept");
    return sample;
  }

  /** Compares the second quarter, by when retention has set in, with the last. */
  private boolean isFlat(
      String name, List<Sample> samples, ToLongFunction<Sample> figure, long slack) {
    Series early = new Series();
    Series late = new Series();
    for (int i = 0; i < SAMPLES / 4; i++) {
      early.add((double) figure.applyAsLong(samples.get(SAMPLES / 4 + i)));
      late.add((double) figure.applyAsLong(samples.get(SAMPLES - 1 - i)));
    }
    boolean flat = late.median() <= early.median() + slack;
    report.row(
        "Soak, last quarter: " + name,
        Report.figure(late.median()),
        "second quarter",
        Report.figure(early.median()),
        "",
        "flat" + Report.met(flat));
    return flat;
  }
}
