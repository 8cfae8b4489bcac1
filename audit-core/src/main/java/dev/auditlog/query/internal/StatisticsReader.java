package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.internal.totals.Sums;
import dev.auditlog.internal.totals.TotalsWalk;
import dev.auditlog.query.ActorCount;
import dev.auditlog.query.Statistics;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Group;
import dev.auditlog.spi.Grouping;
import dev.auditlog.spi.Row;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** Counts a query's entries, from the cached totals where it can. */
final class StatisticsReader {
  // One pass over the rows gives the total and all three breakdowns, which then agree.
  private static final List<Column> KINDS = List.of(Column.ACTION, Column.MODULE, Column.OUTCOME);

  private static final List<Column> ACTORS = List.of(Column.ACTOR_ID);

  /** Adding up needs every actor of the uncached rows. With more, the database ranks them. */
  private static final int MOST_ACTORS = 50_000;

  private static final Comparator<Map.Entry<String, Long>> BY_FALLING_COUNT =
      Map.Entry.<String, Long>comparingByValue()
          .reversed()
          .thenComparing(entry -> entry.getKey().codePoints().toArray(), Arrays::compare);

  private final EntryReader reader;
  private final QuerySource source;
  private final Condition condition;

  StatisticsReader(EntryReader reader) {
    this.reader = reader;
    this.source = reader.source();
    this.condition = reader.visible();
  }

  Statistics statistics(ZoneId zone, int topActors) {
    Sums sums =
        reader
            .withTotals(condition, walk -> cached(walk, zone, topActors > 0))
            .orElseGet(() -> counted(zone, topActors));
    Map<Outcome, Long> outcomes = new LinkedHashMap<>();
    // A row that was changed with SQL may have any text there.
    ranked(sums.by(Column.OUTCOME))
        .forEach(
            (name, count) ->
                Stream.of(Outcome.values())
                    .filter(outcome -> outcome.name().equals(name))
                    .forEach(outcome -> outcomes.put(outcome, count)));
    return new QueryStatistics(
        sums.count(),
        ranked(sums.by(Column.ACTION)),
        ranked(sums.by(Column.MODULE)),
        Collections.unmodifiableMap(outcomes),
        busiest(sums.by(Column.ACTOR_ID), topActors),
        Collections.unmodifiableNavigableMap(sums.days()));
  }

  private static Optional<Sums> cached(TotalsWalk walk, ZoneId zone, boolean withActors) {
    EntryTable table = walk.entries();
    Sums kinds = Sums.by(KINDS);
    walk.add(kinds).forEach(rest -> kinds.addGroups(table.groups(rest, KINDS, Integer.MAX_VALUE)));
    Sums actors = Sums.by(ACTORS);
    for (Condition rest : withActors ? walk.add(actors) : List.<Condition>of()) {
      List<Group> groups = table.groups(rest, ACTORS, MOST_ACTORS);
      if (groups.size() == MOST_ACTORS) {
        return Optional.empty();
      }
      actors.addGroups(groups);
    }
    Sums days = Sums.byDay(zone);
    walk.add(days)
        .forEach(rest -> days.addDays(new TimeDistribution(table, rest).countByDay(zone)));
    return Optional.of(kinds.with(actors, days));
  }

  private Sums counted(ZoneId zone, int topActors) {
    List<Grouping> groupings = new ArrayList<>(List.of(new Grouping(KINDS, Integer.MAX_VALUE)));
    if (topActors > 0) {
      // One more, as the entries with no actor are a group too.
      groupings.add(new Grouping(ACTORS, (int) Math.min(topActors + 1L, Integer.MAX_VALUE)));
    }
    List<List<Group>> groups = source.query(table -> table.groups(condition, groupings));
    Sums kinds = Sums.by(KINDS);
    kinds.addGroups(groups.get(0));
    Sums actors = Sums.by(ACTORS);
    actors.addGroups(topActors > 0 ? groups.get(1) : List.of());
    Sums days = Sums.byDay(zone);
    days.addDays(source.query(table -> new TimeDistribution(table, condition).countByDay(zone)));
    return kinds.with(actors, days);
  }

  /** It goes through the decoder, since the name may be encrypted or erased. */
  Optional<String> latestName(String actorId) {
    Condition named =
        Condition.all(condition, Condition.is(Column.ACTOR_ID, actorId), has(Column.ACTOR_NAME));
    List<Row> rows =
        source.query(
            table ->
                table.select(
                    Order.NEWEST_FIRST.rows().select(EntryReader.columns(table), named, 0, 1)));
    return reader.decode(rows).stream().findFirst().map(AuditEntry::actorName);
  }

  private List<ActorCount> busiest(Map<String, Long> actors, int limit) {
    PriorityQueue<Map.Entry<String, Long>> top = new PriorityQueue<>(BY_FALLING_COUNT.reversed());
    for (Map.Entry<String, Long> actor : actors.entrySet()) {
      if (top.size() < limit || (limit > 0 && BY_FALLING_COUNT.compare(actor, top.element()) < 0)) {
        top.add(actor);
      }
      if (top.size() > limit) {
        top.remove();
      }
    }
    return top.stream()
        .sorted(BY_FALLING_COUNT)
        .<ActorCount>map(
            actor -> new CountedActor(actor.getKey(), latestName(actor.getKey()), actor.getValue()))
        .toList();
  }

  private static Map<String, Long> ranked(Map<String, Long> counts) {
    Map<String, Long> sorted = new LinkedHashMap<>();
    counts.entrySet().stream()
        .sorted(BY_FALLING_COUNT)
        .forEachOrdered(sum -> sorted.put(sum.getKey(), sum.getValue()));
    return Collections.unmodifiableMap(sorted);
  }

  private static Condition has(Column column) {
    return new Condition.Not(new Condition.Absent(column));
  }
}
