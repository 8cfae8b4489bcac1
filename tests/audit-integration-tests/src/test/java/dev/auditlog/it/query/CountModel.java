package dev.auditlog.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.ActorCount;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.Statistics;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The entries that a log should hold, counted the plain way. */
final class CountModel {
  static final Duration KEPT = Duration.ofDays(30);

  private static final List<String> ZONES =
      List.of("UTC", "Asia/Kathmandu", "America/St_Johns", "Europe/Berlin", "+00:07");

  record Fact(Instant time, String tenant, String action, String actor, Outcome outcome) {}

  private record Filter(String text, UnaryOperator<AuditQuery> call, Predicate<Fact> meaning) {}

  final List<Fact> facts = new ArrayList<>();
  final Set<String> heldTenants = new HashSet<>();
  final Random random;

  private final Clock clock;

  CountModel(long seed, Clock clock) {
    this.random = new Random(seed);
    this.clock = clock;
  }

  /** A time up to so many days ago. Some are shared by many entries. */
  Instant time(int days) {
    Instant time = clock.instant().minusSeconds(random.nextInt(days * 86_400));
    return random.nextInt(20) == 0 ? time.truncatedTo(ChronoUnit.DAYS) : time;
  }

  String tenant() {
    return "org_" + random.nextInt(3);
  }

  void log(AuditLogger audit, int entries, int days) {
    List<Fact> added =
        Stream.generate(
                () ->
                    new Fact(
                        time(days),
                        tenant(),
                        "a" + random.nextInt(4),
                        "usr_" + (random.nextInt(150) == 0 ? 9 : random.nextInt(5)),
                        Outcome.values()[random.nextInt(3)]))
            .limit(entries)
            .toList();
    audit.logAll(
        added.stream()
            .map(
                fact ->
                    audit
                        .event(fact.action)
                        .at(fact.time)
                        .tenant(fact.tenant)
                        .actor(fact.actor)
                        .outcome(fact.outcome)
                        .build())
            .toList());
    facts.addAll(added);
  }

  long purge() {
    int before = facts.size();
    facts.removeIf(fact -> !isVisible(fact));
    return before - facts.size();
  }

  void check(AuditLogger audit, String when) {
    ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
    AuditQuery query = audit.query().zone(zone);
    Predicate<Fact> meaning = this::isVisible;
    assertThat(query.count()).as(when).isEqualTo(facts.stream().filter(meaning).count());
    String text = when + " in " + zone;
    for (int i = random.nextInt(3); i > 0; i--) {
      Filter filter = filter(audit.query());
      query = filter.call.apply(query);
      meaning = meaning.and(filter.meaning);
      text += ", " + filter.text;
    }
    List<Fact> expected = facts.stream().filter(meaning).toList();
    Statistics statistics = query.statistics();
    assertThat(query.page(1, 1).total())
        .as(text)
        .isEqualTo(statistics.total())
        .isEqualTo(expected.size());
    assertThat(statistics.byAction()).as(text).isEqualTo(by(expected, Fact::action));
    assertThat(statistics.byOutcome()).as(text).isEqualTo(by(expected, Fact::outcome));
    assertThat(statistics.dailyTrend())
        .as(text)
        .isEqualTo(by(expected, fact -> LocalDate.ofInstant(fact.time, zone)));
    assertThat(
            statistics.topActors().stream()
                .collect(Collectors.toMap(ActorCount::id, ActorCount::count)))
        .as(text)
        .isEqualTo(by(expected, Fact::actor));
  }

  private boolean isVisible(Fact fact) {
    return !fact.time.isBefore(clock.instant().minus(KEPT)) || heldTenants.contains(fact.tenant);
  }

  private Filter filter(AuditQuery all) {
    String tenant = tenant();
    Instant time = time(35);
    return List.of(
            new Filter(tenant, q -> q.tenant(tenant), fact -> fact.tenant.equals(tenant)),
            new Filter(
                "not " + tenant,
                q -> q.except(all.tenant(tenant)),
                fact -> !fact.tenant.equals(tenant)),
            new Filter("from " + time, q -> q.from(time), fact -> !fact.time.isBefore(time)),
            new Filter("until " + time, q -> q.until(time), fact -> fact.time.isBefore(time)),
            new Filter("rare actor", q -> q.actor("usr_9"), fact -> fact.actor.equals("usr_9")),
            new Filter(
                "failures",
                q -> q.outcome(Outcome.FAILURE),
                fact -> fact.outcome == Outcome.FAILURE),
            new Filter(
                "either",
                q -> q.anyOf(all.action("a1"), all.actor("usr_2")),
                fact -> fact.action.equals("a1") || fact.actor.equals("usr_2")))
        .get(random.nextInt(7));
  }

  private static <K> Map<K, Long> by(List<Fact> some, Function<Fact, K> key) {
    return some.stream().collect(Collectors.groupingBy(key, Collectors.counting()));
  }
}
