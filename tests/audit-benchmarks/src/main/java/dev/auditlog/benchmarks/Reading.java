package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.benchmarks.Options.Part;
import dev.auditlog.benchmarks.Report.Target;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.AuditScroll;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The rows about reading a large log. */
record Reading(LargeLog log, AuditLogger audit) {
  private static final int PAGE = 20;
  private static final int VALUES = 20;
  private static final int SLOW_ROUNDS = 3;

  void run() throws Exception {
    if (log.options().has(Part.SCROLL)) {
      scroll();
    }
    if (log.options().has(Part.COUNT)) {
      audit.admin().rebuild();
      log.site().forgetResults(LargeLog.PREFIX);
      count(Event.number(0).tenant());
      count(null);
    }
    if (log.options().has(Part.VERIFY)) {
      verify();
    }
  }

  private void scroll() throws Exception {
    try (AuditLogger small = log.site().logger("small_").build()) {
      Months tenth = log.months().tenth();
      int batch = Writing.BATCH / 10;
      new Load(
              1, batch, n -> Writing.logAll(small, n, batch, tenth::timeOf), Writing.sealing(small))
          .runUpTo(tenth.entries());
      log.site().settle("small_");
      scroll(small, "tenant", (query, event) -> query.tenant(event.tenant()));
      scroll(small, "actor", (query, event) -> query.actor(event.actorId()));
      scroll(
          small,
          "resource",
          (query, event) -> query.resource(event.resourceType(), event.resourceId()));
      scroll(small, "action", (query, event) -> query.action(event.action()));
    }
  }

  private void scroll(
      AuditLogger small, String name, BiFunction<AuditQuery, Event, AuditQuery> filter)
      throws Exception {
    for (boolean deep : List.of(false, true)) {
      List<Callable<AuditScroll>> inLarge = pages(audit, filter, deep);
      List<Callable<AuditScroll>> inSmall = pages(small, filter, deep);
      // A short page is quicker, so the sizes can be compared only where both fill their pages.
      if (!inLarge.isEmpty() && !inSmall.isEmpty()) {
        Race race = new Race();
        Series large = race.enter(() -> millisAPage(inLarge));
        Series tenth = race.enter(() -> millisAPage(inSmall));
        race.run(3, log.options().rounds());
        log.report()
            .compare(
                "`scroll` by " + name + (deep ? ", deep page" : ", first page"),
                " ms",
                large,
                "a tenth of the log",
                tenth,
                Target.atMost(1.5).on(log.site()));
      }
    }
  }

  /** A page for each of some values of the filter, or none if one of them is not full. */
  private List<Callable<AuditScroll>> pages(
      AuditLogger logger, BiFunction<AuditQuery, Event, AuditQuery> filter, boolean deep)
      throws Exception {
    List<Callable<AuditScroll>> pages = new ArrayList<>();
    for (int i = 0; i < VALUES; i++) {
      AuditQuery query = filter.apply(logger.query(), Event.number(i));
      Optional<String> middle =
          query.until(log.months().start(Months.COUNT / 2 + 1)).scroll(1).nextCursor();
      Callable<AuditScroll> page =
          deep ? () -> query.scroll(middle.orElseThrow(), PAGE) : () -> query.scroll(PAGE);
      if (middle.isEmpty() || page.call().entries().size() < PAGE) {
        return List.of();
      }
      pages.add(page);
    }
    return pages;
  }

  private double millisAPage(List<Callable<AuditScroll>> pages) throws Exception {
    return Race.millisEach(
            log.options().round().dividedBy(15),
            () -> {
              for (Callable<AuditScroll> page : pages) {
                page.call();
              }
            })
        / pages.size();
  }

  private void count(@Nullable String tenant) throws Exception {
    AuditQuery query = tenant == null ? audit.query() : audit.query().tenant(tenant);
    PlainQueries sql = new PlainQueries(log.site());
    long total = sql.count(tenant);
    String scope = tenant == null ? ", whole log" : ", one tenant";
    Target target = Target.atMost(1).on(log.site());
    compare("`count()`" + scope, total, query::count, "SQL", () -> sql.count(tenant), target);
    compare(
        "`statistics()`" + scope,
        total,
        () -> query.statistics().total(),
        "SQL",
        () -> sql.statistics(tenant),
        target);
  }

  private void compare(
      String work,
      long total,
      Callable<Long> ours,
      String peer,
      Callable<Long> theirs,
      Target target)
      throws Exception {
    Duration least = log.options().round().dividedBy(5);
    Race race = new Race();
    Series mine =
        race.enter(() -> Race.millisEach(least, () -> Race.expect(total, ours.call(), work)));
    Series other =
        race.enter(() -> Race.millisEach(least, () -> Race.expect(total, theirs.call(), peer)));
    race.run(1, log.options().rounds());
    log.report().compare(work, " ms", mine, peer, other, target);
  }

  private void verify() throws Exception {
    long entries = log.months().entries();
    Race race = new Race();
    Series ours =
        race.enter(
            () ->
                1000
                    * entries
                    / Race.millis(
                        () ->
                            Race.expect(0, audit.ledger().verify().problems().size(), "Problems")));
    Series reading =
        race.enter(
            () ->
                1000
                    * entries
                    / Race.millis(
                        () -> {
                          try (Connection connection = log.site().connectTo(LargeLog.PREFIX)) {
                            Race.expect(
                                entries,
                                PlainQueries.readAll(connection, LargeLog.PREFIX + "entry"),
                                "Rows read");
                          }
                        }));
    // Each round is long enough to warm itself up.
    race.run(0, Math.min(SLOW_ROUNDS, log.options().rounds()));
    log.report()
        .compare("`verify`", "/s", ours, "`SELECT *`", reading, Target.atLeast(0.5).on(log.site()));
  }
}
