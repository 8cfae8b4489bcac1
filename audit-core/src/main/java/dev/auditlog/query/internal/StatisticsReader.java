package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.ActorCount;
import dev.auditlog.query.Statistics;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Group;
import dev.auditlog.spi.Grouping;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Has the database count a query's entries. */
final class StatisticsReader {
  // One pass over the rows gives the total and all three breakdowns, which then agree.
  private static final List<Column> KINDS = List.of(Column.ACTION, Column.MODULE, Column.OUTCOME);

  private static final Comparator<Map.Entry<String, Long>> BY_FALLING_COUNT =
      Map.Entry.<String, Long>comparingByValue()
          .reversed()
          .thenComparing(entry -> entry.getKey().codePoints().toArray(), Arrays::compare);

  private final EntryReader reader;
  private final AuditStore store;
  private final Condition condition;

  StatisticsReader(EntryReader reader) {
    this.reader = reader;
    this.store = reader.source().store();
    this.condition = reader.visible();
  }

  Statistics statistics(ZoneId zone, int topActors) {
    List<Grouping> groupings = new ArrayList<>(List.of(new Grouping(KINDS, Integer.MAX_VALUE)));
    if (topActors > 0) {
      // One more, as the entries with no actor are a group too.
      groupings.add(
          new Grouping(
              List.of(Column.ACTOR_ID), (int) Math.min(topActors + 1L, Integer.MAX_VALUE)));
    }
    List<List<Group>> groups = store.query(table -> table.groups(condition, groupings));
    List<Group> kinds = groups.get(0);
    NavigableMap<LocalDate, Long> days =
        store.query(table -> new TimeDistribution(table, condition).countByDay(zone));
    return new QueryStatistics(
        kinds.stream().mapToLong(Group::count).sum(),
        breakdown(kinds, Column.ACTION, Function.identity()),
        breakdown(kinds, Column.MODULE, Function.identity()),
        breakdown(
            kinds.stream().filter(StatisticsReader::hasKnownOutcome).toList(),
            Column.OUTCOME,
            Outcome::valueOf),
        topActors == 0 ? List.of() : busiest(groups.get(1), topActors),
        Collections.unmodifiableNavigableMap(days));
  }

  /** It goes through the decoder, since the name may be encrypted or erased. */
  Optional<String> latestName(String actorId) {
    Condition named =
        Condition.all(condition, Condition.is(Column.ACTOR_ID, actorId), has(Column.ACTOR_NAME));
    Selection newest = Order.NEWEST_FIRST.rows().select(EntryReader.COLUMNS, named, 0, 1);
    List<Row> rows = store.query(table -> table.select(newest));
    return reader.decode(rows).stream().findFirst().map(AuditEntry::actorName);
  }

  private List<ActorCount> busiest(List<Group> actors, int limit) {
    return breakdown(actors, Column.ACTOR_ID, Function.identity()).entrySet().stream()
        .limit(limit)
        .<ActorCount>map(
            top -> new CountedActor(top.getKey(), latestName(top.getKey()), top.getValue()))
        .toList();
  }

  private static <K> Map<K, Long> breakdown(
      List<Group> groups, Column column, Function<String, K> key) {
    Map<String, Long> sums = new HashMap<>();
    for (Group group : groups) {
      String value = group.values().text(column);
      if (value != null) {
        sums.merge(value, group.count(), Long::sum);
      }
    }
    Map<K, Long> sorted = new LinkedHashMap<>();
    sums.entrySet().stream()
        .sorted(BY_FALLING_COUNT)
        .forEachOrdered(sum -> sorted.put(key.apply(sum.getKey()), sum.getValue()));
    return Collections.unmodifiableMap(sorted);
  }

  /** A row that was changed with SQL may have any text there. */
  private static boolean hasKnownOutcome(Group group) {
    return Stream.of(Outcome.values())
        .anyMatch(outcome -> outcome.name().equals(group.values().text(Column.OUTCOME)));
  }

  private static Condition has(Column column) {
    return new Condition.Not(new Condition.Absent(column));
  }
}
