package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.OptionalIndex;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.testbed.Engine;
import dev.auditlog.write.EntryBuilder;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;

/**
 * Totals, statistics and look-ups in a large log and in a tenth of it over the same months. One
 * tenant has half the entries.
 */
record Questions(
    Site site,
    Options options,
    Report report,
    Months months,
    AuditLogger large,
    AuditLogger small) {
  static final String TENANT = "org_large";
  private static final String PREFIX = "large_";
  private static final int PAGE = 20;

  /** So many entries share an order, a subject and an address, in a log of any size. */
  private static final int SHARING = 40;

  private static final int VALUES = 20;

  private interface Question {
    long ask(AuditQuery all, int value);
  }

  static void run(Engine engine, Options options, Report report) throws Exception {
    Months months =
        Months.holding(engine == Engine.POSTGRESQL ? options.entries() : options.otherEntries());
    try (Site site = new Site(engine);
        AuditLogger large = filled(site, PREFIX, months, report);
        AuditLogger small = filled(site, "small_", months.tenth(), report)) {
      new Questions(site, options, report, months, large, small).run();
    }
  }

  static AuditLogger filled(Site site, String prefix, Months months, Report report)
      throws Exception {
    report.progress("Filling a log with " + Report.figure(months.entries()) + " entries");
    JdbcAuditStore store =
        JdbcAuditStore.builder(site.pool)
            .tablePrefix(prefix)
            .index(OptionalIndex.values())
            .timeout(Duration.ofMinutes(5))
            .build();
    store.maintain(Instant.now());
    store.maintain(Instant.now());
    AuditLogger audit = AuditLogger.builder(store).writeTimeout(Duration.ofMinutes(5)).build();
    int batch = Writing.BATCH / 10;
    new Load(
            Writing.BULK_THREADS,
            batch,
            first ->
                audit.logAll(
                    LongStream.range(first, first + batch)
                        .mapToObj(n -> entry(audit, n, months))
                        .toList()),
            Writing.sealing(audit))
        .runUpTo(months.entries());
    site.settle(prefix);
    double millis = Race.millis(audit.admin()::rebuild);
    if (prefix.equals(PREFIX)) {
      report.state(
          "`rebuild()` of " + Report.figure(months.entries()) + " entries",
          Report.figure(millis / 1000) + " s",
          "");
    }
    return audit;
  }

  private static AuditEntry entry(AuditLogger audit, long number, Months months) {
    // Those that share a value lie all over the log.
    long value = number / 2 % (months.entries() / 2 / SHARING);
    EntryBuilder event =
        Event.number(number)
            .in(audit)
            .at(months.timeOf(number))
            .requestId("req_" + number)
            .outcome(number % 7 == 0 ? Outcome.FAILURE : Outcome.SUCCESS);
    return (number % 2 == 0
            ? event
                .tenant(TENANT)
                .related("order", "ord_" + value)
                .subject("per_" + value)
                .ip("2001:db8::" + value)
            : event)
        .build();
  }

  private void run() throws Exception {
    site.forgetResults(PREFIX);
    Question page = (all, value) -> all.tenant(TENANT).page(1, PAGE).total();
    Question statistics = (all, value) -> all.tenant(TENANT).statistics().total();
    flat("A page with its total", page);
    flat(
        "Failures, with their total",
        (all, value) -> all.tenant(TENANT).outcome(Outcome.FAILURE).page(1, PAGE).total());
    flat(
        "A page from mid-month, with its total",
        (all, value) ->
            all.tenant(TENANT)
                .from(months.start(2).plus(Duration.ofHours(31L * value)))
                .page(1, PAGE)
                .total());
    flat("`statistics()`", statistics);
    flat(
        "`statistics()` of all tenants, in Kathmandu",
        (all, value) -> all.zone(ZoneId.of("Asia/Kathmandu")).statistics().total());
    flat(
        "`involving`, with its total",
        (all, value) ->
            all.tenant(TENANT).involving("order", "ord_" + value).page(1, PAGE).total());
    flat(
        "By request id",
        (all, value) -> all.tenant(TENANT).requestId("req_" + 2 * value).page(1, PAGE).total());
    flat(
        "By subject",
        (all, value) -> all.tenant(TENANT).subject("per_" + value).page(1, PAGE).total());
    flat(
        "By address",
        (all, value) -> all.tenant(TENANT).ip("2001:db8::" + value).page(1, PAGE).total());

    PlainQueries sql = new PlainQueries(site, PREFIX + "entry");
    beside("`count()`", (all, value) -> all.tenant(TENANT).count(), () -> sql.count(TENANT));
    beside("`statistics()`", statistics, () -> sql.statistics(TENANT));
    if (site.engine != Engine.H2) {
      double share = 100.0 * site.bytes(PREFIX + "total") / site.bytes(PREFIX + "entry");
      report.state(
          "The cache's size, of the entries'",
          Report.figure(share) + "%",
          "< 5%" + Report.met(share < 5));
    }
  }

  private void flat(String work, Question question) throws Exception {
    Race race = new Race();
    Series whole = race.enter(() -> millis(large, question));
    Series tenth = race.enter(() -> millis(small, question));
    race.run(3, options.rounds());
    report.compare(
        work, " ms", whole, "a tenth of the log", tenth, Report.Target.atMost(2).on(site));
  }

  private void beside(String work, Question question, Callable<Long> sql) throws Exception {
    long expected = question.ask(large.query(), 0);
    Race race = new Race();
    Series ours = race.enter(() -> millis(large, question));
    Series theirs =
        race.enter(
            () ->
                Race.millisEach(
                    options.round().dividedBy(5), () -> Race.expect(expected, sql.call(), "SQL")));
    race.run(1, options.rounds());
    report.compare(work, " ms", ours, "SQL", theirs, Report.Target.atMost(0.1).on(site));
  }

  private double millis(AuditLogger audit, Question question) throws Exception {
    return Race.millisEach(
            options.round().dividedBy(5),
            () -> {
              for (int value = 0; value < VALUES; value++) {
                Race.expect(
                    1, Long.signum(question.ask(audit.query(), value)), "Questions with a match");
              }
            })
        / VALUES;
  }
}
