package dev.auditlog.internal.totals;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Adds up quarters of an hour by their day in a zone. Serves one thread. */
final class DayCounter {
  private static final int DAY_SECONDS = 86_400;

  private final ZoneRules rules;
  private final Map<LocalDate, long[]> days = new HashMap<>();
  private boolean exact = true;

  // The seconds that are known to be of the same day as the last quarter, and that day's count.
  private long from;
  private long until;
  private long[] current = new long[1];

  DayCounter(ZoneId zone) {
    this.rules = zone.getRules();
  }

  void add(int quarter, long rows) {
    long start = (long) quarter * Tally.QUARTER_SECONDS;
    if (start < from || start >= until) {
      Instant time = Instant.ofEpochSecond(start);
      int offset = rules.getOffset(time).getTotalSeconds();
      long day = Math.floorDiv(start + offset, DAY_SECONDS);
      ZoneOffsetTransition change = rules.nextTransition(time);
      from = start;
      until =
          Math.min(
              (day + 1) * DAY_SECONDS - offset,
              change == null ? Long.MAX_VALUE : change.toEpochSecond());
      current = days.computeIfAbsent(LocalDate.ofEpochDay(day), first -> new long[1]);
    }
    exact &= start + Tally.QUARTER_SECONDS <= until;
    current[0] += rows;
  }

  /** Empty if some quarter is not of one day. */
  Optional<Map<LocalDate, Long>> result() {
    return exact
        ? Optional.of(
            days.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, day -> day.getValue()[0])))
        : Optional.empty();
  }
}
