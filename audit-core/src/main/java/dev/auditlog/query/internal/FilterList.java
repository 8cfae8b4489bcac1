package dev.auditlog.query.internal;

import dev.auditlog.error.internal.Require;
import dev.auditlog.spi.Condition;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A query's filters other than its own limits in time. Those of another query wait for the zone.
 * Immutable.
 *
 * @param size how many filters it has, with those of the queries in it
 * @param depth how deep those queries are nested
 */
record FilterList(List<Function<ZoneId, Condition>> tests, int size, int depth) {
  static final FilterList NONE = new FilterList(List.of(), 0, 0);

  // Well short of where a database's parser gives up.
  private static final int MAX_DEPTH = 10;
  private static final int MAX_SIZE = 5000;

  FilterList and(Condition test) {
    return and(zone -> test, 1, 0);
  }

  /** With a test that is made of other queries, whose filters these are. */
  FilterList and(Function<ZoneId, Condition> test, List<FilterList> parts, String name) {
    long added = parts.stream().mapToLong(part -> Math.max(1, part.size)).sum();
    int deeper = 1 + parts.stream().mapToInt(FilterList::depth).max().orElse(0);
    Require.that(
        deeper <= MAX_DEPTH && size + added <= MAX_SIZE,
        name
            + " would nest queries over 10 deep, or join over 5,000 filters. Give one filter several values.");
    return and(test, (int) added, deeper);
  }

  Stream<Condition> in(ZoneId zone) {
    return tests.stream().map(test -> test.apply(zone));
  }

  private FilterList and(Function<ZoneId, Condition> test, int added, int deeper) {
    return new FilterList(
        Stream.concat(tests.stream(), Stream.of(test)).toList(),
        size + added,
        Math.max(depth, deeper));
  }
}
