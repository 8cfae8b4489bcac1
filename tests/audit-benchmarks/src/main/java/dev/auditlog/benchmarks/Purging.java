package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.benchmarks.Report.Target;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Removes the oldest months one by one, while another thread goes on writing. */
final class Purging {
  private static final Duration PACE = Duration.ofMillis(20);

  private final LargeLog log;
  private final Series ourStalls = new Series();
  private final Series theirStalls = new Series();
  private final Series withVacuum = new Series();
  private int purged;
  private int deleted;

  Purging(LargeLog log) {
    this.log = log;
  }

  /** Makes all before this time expire. */
  static AuditLogger.Builder expiring(AuditLogger.Builder builder, Instant end) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    return builder
        .clock(Clock.fixed(now, ZoneOffset.UTC))
        .retention(Retention.keep(Duration.between(end, now)));
  }

  /** Returns how many months went. */
  int run() throws Exception {
    Site site = log.site();
    long before = site.bytes(LargeLog.PREFIX);
    Race race = new Race();
    Series ours = race.enter(this::purge);
    Series theirs = race.enter(this::delete);
    // The other databases have too few entries, or too slow a purge, to be worth more rounds.
    race.run(1, Math.min(site.engine == Engine.POSTGRESQL ? 5 : 2, log.options().rounds()));
    Report report = log.report();
    report.compare(
        "Purging a month of " + Report.figure(log.months().entriesEach()),
        " ms",
        ours,
        "DELETE",
        theirs,
        Target.atMost(0.5).on(site));
    if (site.engine == Engine.POSTGRESQL) {
      report.compare("The same", " ms", ours, "DELETE and VACUUM", withVacuum, Target.NONE);
    }
    report.row(
        "Slowest write meanwhile",
        Report.figure(ourStalls.max()) + " ms",
        "DELETE",
        Report.figure(theirStalls.max()) + " ms",
        "",
        site.engine == Engine.POSTGRESQL ? "≤ 1 s" + Report.met(ourStalls.max() <= 1000) : "");
    double share =
        (before - site.bytes(LargeLog.PREFIX)) / (before * (double) purged / Months.COUNT);
    report.state("Those months' space freed", Math.round(100 * share) + "%", "");
    return purged;
  }

  private double purge() throws Exception {
    try (AuditLogger audit =
        expiring(log.site().logger(LargeLog.PREFIX), log.months().start(++purged)).build()) {
      return timeWhileWriting(
          audit.admin()::purge, n -> Event.number(n).in(audit).log(), ourStalls);
    }
  }

  private double delete() throws Exception {
    Instant end = log.months().start(++deleted);
    double millis =
        timeWhileWriting(
            () -> log.plain().deleteBefore(end),
            n -> log.plain().insert(Event.number(n)),
            theirStalls);
    if (log.site().engine == Engine.POSTGRESQL) {
      double vacuum = Race.millis(() -> log.site().execute("VACUUM " + PlainTable.NAME));
      // The first month is the warm-up.
      if (deleted > 1) {
        withVacuum.add(millis + vacuum);
      }
    }
    return millis;
  }

  private double timeWhileWriting(Callable<Long> removal, Load.Call write, Series stalls)
      throws Exception {
    CountDownLatch done = new CountDownLatch(1);
    ExecutorService writer = Executors.newSingleThreadExecutor();
    write.write(0);
    Future<Double> slowest =
        writer.submit(
            () -> {
              double most = 0;
              do {
                most = Math.max(most, Race.millis(() -> write.write(0)));
              } while (!done.await(PACE.toNanos(), TimeUnit.NANOSECONDS));
              return most;
            });
    double millis;
    try {
      millis =
          Race.millis(
              () -> Race.expect(log.months().entriesEach(), removal.call(), "Entries removed"));
    } finally {
      done.countDown();
      writer.shutdown();
    }
    stalls.add(slowest.get());
    return millis;
  }
}
