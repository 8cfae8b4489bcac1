package dev.auditlog.test.contract;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.ActorCount;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.Direction;
import dev.auditlog.query.SortField;
import dev.auditlog.query.Statistics;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The database gives exactly what a plain filter, sort and count in memory gives. */
abstract class RandomQueriesContract extends ContractGroup {
  static final long SEED = Long.getLong("audit.contract.seed", 20260220);
  private static final int QUERIES = Integer.getInteger("audit.contract.queries", 120);
  private static final int ENTRIES = 250;

  RandomQueriesContract(AuditStoreContract contract) {
    super(contract);
  }

  @Test
  void randomQueriesAgreeWithTheModel() {
    RandomLog random = new RandomLog(SEED, hasLaterFields());
    List<AuditEntry> entries =
        IntStream.range(0, ENTRIES).mapToObj(i -> random.entry(audit(), i)).toList();
    audit().logAll(entries);

    int withMatches = 0;
    for (int i = 0; i < QUERIES; i++) {
      ZoneId zone = random.zone();
      SortField field = random.pick(List.of(SortField.values()));
      Direction direction = random.pick(List.of(Direction.values()));
      AuditQuery query = audit().query().sortBy(field, direction);
      Stream<AuditEntry> model = entries.stream().sorted(Model.order(field, direction));
      StringJoiner text = new StringJoiner(", ", "seed " + SEED + ": ", "");
      for (int filters = 1 + random.below(3); filters > 0; filters--) {
        RandomLog.Filter filter = random.filter(zone);
        query = filter.call().apply(query, audit().query());
        model = model.filter(filter.meaning());
        text.add(filter.text());
      }
      List<AuditEntry> expected = model.toList();
      withMatches += expected.isEmpty() ? 0 : 1;
      try {
        compareEntries(query.zone(zone), expected, random);
        if (i % 3 == 0) {
          compareCounts(query.zone(zone).statistics(), expected, zone);
          comparePartitions(query.zone(zone).partitions(), expected, direction);
        }
      } catch (AssertionError e) {
        throw new AssertionError(
            text + " in " + zone + " by " + field + " " + direction + e.getMessage(), e);
      }
    }
    assertThat(withMatches).as("queries that match something").isGreaterThan(QUERIES / 2);
  }

  private static void compareEntries(
      AuditQuery query, List<AuditEntry> expected, RandomLog random) {
    int size = 1 + expected.size() / 4 + random.below(5);
    List<AuditEntry> all =
        switch (random.below(3)) {
          case 0 -> query.list();
          case 1 -> query.stream().toList();
          default -> Model.scrollThrough(query, size, () -> {});
        };
    assertThat(all).containsExactlyElementsOf(expected);
    int offset = random.below(expected.size() + 2);
    AuditPage slice = query.slice(offset, size);
    assertThat(slice.entries()).isEqualTo(expected.stream().skip(offset).limit(size).toList());
    assertThat(slice.total()).isEqualTo(expected.size());
  }

  static void compareCounts(Statistics actual, List<AuditEntry> expected, ZoneId zone) {
    assertThat(actual.total()).isEqualTo(expected.size());
    assertThat(actual.byAction().entrySet())
        .containsExactlyElementsOf(Model.ranking(expected.stream().map(e -> e.action())));
    assertThat(actual.byModule().entrySet())
        .containsExactlyElementsOf(Model.ranking(expected.stream().map(e -> e.module())));
    assertThat(actual.byOutcome())
        .isEqualTo(expected.stream().collect(groupingBy(AuditEntry::outcome, counting())));
    assertThat(actual.dailyTrend())
        .isEqualTo(
            expected.stream()
                .collect(groupingBy(e -> LocalDate.ofInstant(e.occurredAt(), zone), counting())));
    assertThat(actual.topActors().stream().map(actor -> Map.entry(actor.id(), actor.count())))
        .containsExactlyElementsOf(
            Model.ranking(expected.stream().map(e -> e.actorId())).stream().limit(10).toList());
    for (ActorCount actor : actual.topActors()) {
      Optional<AuditEntry> latest =
          expected.stream()
              .filter(e -> actor.id().equals(e.actorId()) && e.actorName() != null)
              .max(Model.order(SortField.TIME, Direction.ASC));
      assertThat(actor.name()).isEqualTo(latest.map(e -> e.actorName()));
    }
  }

  private static void comparePartitions(
      List<String> actual, List<AuditEntry> expected, Direction direction) {
    // The store chooses between months and days.
    int length = actual.isEmpty() ? 7 : actual.get(0).length();
    assertThat(actual)
        .isEqualTo(
            expected.stream()
                .sorted(Model.order(SortField.TIME, direction))
                .map(e -> e.occurredAt().toString().substring(0, length))
                .distinct()
                .toList());
  }
}
