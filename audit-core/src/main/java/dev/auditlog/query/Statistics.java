package dev.auditlog.query;

import dev.auditlog.entry.Outcome;
import dev.auditlog.query.internal.QueryStatistics;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Counts of a query's entries. Immutable and thread-safe. No count is zero: what has no entries is
 * left out. The parts are read one after another, so writes meanwhile can show in some only.
 */
public sealed interface Statistics permits QueryStatistics {
  /** How many entries match. */
  long total();

  /** Every action, by falling count and then by name. */
  Map<String, Long> byAction();

  /** Every module, in the same order. Entries with no module are left out. */
  Map<String, Long> byModule();

  /** Every outcome, in the same order. */
  Map<Outcome, Long> byOutcome();

  /** The busiest actors, by falling count and then by id. Entries with no actor are left out. */
  List<ActorCount> topActors();

  /** The days in the query's zone, oldest first. */
  NavigableMap<LocalDate, Long> dailyTrend();
}
