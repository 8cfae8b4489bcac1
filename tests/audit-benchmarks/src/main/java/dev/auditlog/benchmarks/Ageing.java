package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Rounds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * What a start, a page and a round of maintenance cost after five years, beside after one month.
 */
final class Ageing {
  private static final Duration EACH = Duration.ofMillis(300);
  private static final int SAMPLES = 15;

  /** PostgreSQL plans a statement anew for its first ten runs on each of the pool's connections. */
  private static final int CALLS_TO_KEEP_A_PLAN = 10 * Site.POOL_SIZE;

  private final Site site;
  private final Options options;
  private final Report report;
  private final List<Contender> contenders = new ArrayList<>();

  private record Contender(AgedLog log, AuditLogger audit) {}

  private interface Figure {
    double millis(AgedLog log, AuditLogger audit) throws Exception;
  }

  private Ageing(Site site, Options options, Report report) {
    this.site = site;
    this.options = options;
    this.report = report;
  }

  static void run(Engine engine, Options options, Report report) throws Exception {
    try (Site site = new Site(engine)) {
      AgedLog old = new AgedLog(site, "old_", AgedLog.FIVE_YEARS);
      AgedLog young = new AgedLog(site, "young_", 1);
      try (AuditLogger onOld = old.open();
          AuditLogger onYoung = young.open()) {
        Ageing ageing = new Ageing(site, options, report);
        ageing.contenders.addAll(List.of(new Contender(old, onOld), new Contender(young, onYoung)));
        ageing.compareAll();
        Race.expect(0, onOld.ledger().verify().problemCount(), "Problems");
        Race.expect(1000, onOld.admin().holds().size(), "Holds");
        report.state(
            "The older log",
            Report.figure(onOld.query().count())
                + " entries, "
                + Report.figure(onOld.admin().history().size())
                + " records",
            "");
      }
    }
  }

  private void compareAll() throws Exception {
    Report.Target flat = Report.Target.atMost(2);
    compare(
        "Starting",
        flat,
        (log, audit) ->
            median(
                () -> {
                  long start = System.nanoTime();
                  try (AuditLogger started = log.open()) {
                    return (System.nanoTime() - start) / 1e6;
                  }
                }));
    compare(
        "A tenant's page on a new connection",
        Report.Target.NONE,
        (log, audit) ->
            median(
                () -> {
                  site.pool.getHikariPoolMXBean().softEvictConnections();
                  site.execute("SELECT 1");
                  return Race.millis(() -> tenantsPage(audit));
                }));
    compare(
        "A tenant's page, with its total",
        flat,
        (log, audit) -> {
          for (int i = 0; i < CALLS_TO_KEEP_A_PLAN; i++) {
            tenantsPage(audit);
          }
          return Race.millisEach(EACH, () -> tenantsPage(audit));
        });
    compare(
        "`scroll` over all tenants",
        flat,
        (log, audit) ->
            Race.millisEach(
                EACH, () -> Race.expect(20, audit.query().scroll(20).entries().size(), "Entries")));
    compare(
        "A page of all tenants, with its total",
        Report.Target.NONE,
        (log, audit) ->
            Race.millis(
                () -> Race.expect(20, audit.query().page(1, 20).entries().size(), "Entries")));
    compare(
        "A round of maintenance with nothing due",
        flat,
        (log, audit) -> median(() -> round(audit)));
    compare(
        "A round in which every rule is due",
        flat,
        (log, audit) ->
            median(
                () -> {
                  log.pass(audit, Duration.ofMinutes(61), 20);
                  return round(audit);
                }));
    compare(
        "The daily search of the whole log",
        Report.Target.NONE,
        (log, audit) -> {
          log.pass(audit, Duration.ofHours(25), 20);
          return round(audit);
        });
  }

  private static void tenantsPage(AuditLogger audit) {
    Race.expect(
        20, audit.query().tenant(AgedLog.STEADY_TENANT).page(1, 20).entries().size(), "Entries");
  }

  private static double round(AuditLogger audit) throws Exception {
    double millis = Race.millis(() -> Rounds.maintain(audit));
    Race.expect(0, audit.health().problems().size(), "Problems " + audit.health().problems());
    return millis;
  }

  private void compare(String work, Report.Target target, Figure figure) throws Exception {
    Race race = new Race();
    List<Series> series =
        contenders.stream()
            .map(each -> race.enter(() -> figure.millis(each.log, each.audit)))
            .toList();
    race.run(3, options.rounds());
    report.compare(
        work + ", after five years", " ms", series.get(0), "one month", series.get(1), target);
  }

  private static double median(Callable<Double> figure) throws Exception {
    Series series = new Series();
    for (int i = 0; i < SAMPLES; i++) {
      series.add(figure.call());
    }
    return series.median();
  }
}
