package dev.auditlog.viewer.internal.page;

import dev.auditlog.entry.Outcome;
import dev.auditlog.query.AuditQuery;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The chart's bars, from the first match to the last. Their length of time suits that span, so
 * following a bar leads from months through days to hours and minutes.
 */
record Trend(Step step, List<Bar> bars) {
  private static final int MOST_BARS = 105;

  /** How long a bar is, and how its start is written. */
  enum Step {
    MINUTES("5 minutes", 5, ChronoUnit.MINUTES, Duration.ofHours(2), "d MMM uuuu HH:mm"),
    HOUR("hour", 1, ChronoUnit.HOURS, Duration.ofHours(26), "d MMM uuuu HH:mm"),
    DAY("day", 1, ChronoUnit.DAYS, Duration.ofDays(92), "d MMM uuuu"),
    WEEK("week", 1, ChronoUnit.WEEKS, Duration.ofDays(366), "d MMM uuuu"),
    MONTH("month", 1, ChronoUnit.MONTHS, Duration.ofDays(8 * 366), "MMM uuuu"),
    YEAR("year", 1, ChronoUnit.YEARS, ChronoUnit.FOREVER.getDuration(), "uuuu");

    final String word;
    final String pattern;
    private final int length;
    private final ChronoUnit unit;
    private final Duration longestSpan;

    Step(String word, int length, ChronoUnit unit, Duration longestSpan, String pattern) {
      this.word = word;
      this.length = length;
      this.unit = unit;
      this.longestSpan = longestSpan;
      this.pattern = pattern;
    }

    static Step suiting(Duration span) {
      return Stream.of(values())
          .filter(step -> span.compareTo(step.longestSpan) < 0)
          .findFirst()
          .orElseThrow();
    }

    ZonedDateTime floor(ZonedDateTime time) {
      LocalDate day = time.toLocalDate();
      return switch (this) {
        case MINUTES -> time.truncatedTo(unit).minusMinutes(time.getMinute() % length);
        case HOUR -> time.truncatedTo(unit);
        case DAY -> day.atStartOfDay(time.getZone());
        case WEEK -> day.with(DayOfWeek.MONDAY).atStartOfDay(time.getZone());
        case MONTH -> day.withDayOfMonth(1).atStartOfDay(time.getZone());
        case YEAR -> day.withDayOfYear(1).atStartOfDay(time.getZone());
      };
    }

    ZonedDateTime next(ZonedDateTime start) {
      // A day need not begin at midnight where the clocks change.
      return unit.isDateBased()
          ? start.toLocalDate().plus(length, unit).atStartOfDay(start.getZone())
          : start.plus(length, unit);
    }
  }

  /** The entries from a time until another, and how many of those are marked as unsuccessful. */
  record Bar(Instant start, Instant end, long count, long unsuccessful) {}

  /**
   * Days and longer bars are sums of the daily trend. Shorter ones are counted one by one.
   *
   * @param marked whether to count the unsuccessful entries of each bar too
   */
  static Trend of(
      AuditQuery matches, NavigableMap<LocalDate, Long> days, ZoneId zone, boolean marked) {
    ZonedDateTime first = days.firstKey().atStartOfDay(zone);
    ZonedDateTime last = days.lastKey().atStartOfDay(zone);
    if (ChronoUnit.DAYS.between(days.firstKey(), days.lastKey()) <= 1) {
      first = timeOfFirst(matches.oldestFirst(), first);
      last = timeOfFirst(matches.newestFirst(), last);
    }
    Step step = Step.suiting(Duration.between(first, last));
    AuditQuery failed = matches.outcome(Outcome.FAILURE, Outcome.ERROR);
    boolean summed = step.unit.isDateBased();
    NavigableMap<LocalDate, Long> failedDays =
        marked && summed ? failed.statistics(0).dailyTrend() : new TreeMap<>();
    ZonedDateTime earliest = last.minus((MOST_BARS - 1L) * step.length, step.unit);
    ZonedDateTime start = step.floor(first.isBefore(earliest) ? earliest : first);
    List<Bar> bars = new ArrayList<>();
    for (; !start.isAfter(last); start = step.next(start)) {
      ZonedDateTime end = step.next(start);
      long count = summed ? sum(days, start, end) : count(matches, start, end);
      long bad =
          !marked || count == 0
              ? 0
              : summed ? sum(failedDays, start, end) : count(failed, start, end);
      bars.add(new Bar(start.toInstant(), end.toInstant(), count, Math.min(bad, count)));
    }
    return new Trend(step, bars);
  }

  /** The count at the upper edge: even and with few digits, so that half of it is a plain label. */
  long top() {
    long most = bars.stream().mapToLong(Bar::count).max().orElse(0);
    long unit = 2;
    while (unit * 25 <= most) {
      unit *= 10;
    }
    return Math.max(1, (most + unit - 1) / unit) * unit;
  }

  private static ZonedDateTime timeOfFirst(AuditQuery query, ZonedDateTime otherwise) {
    return query.first().map(it -> it.occurredAt().atZone(otherwise.getZone())).orElse(otherwise);
  }

  private static long sum(
      NavigableMap<LocalDate, Long> days, ZonedDateTime start, ZonedDateTime end) {
    return days.subMap(start.toLocalDate(), end.toLocalDate()).values().stream()
        .mapToLong(Long::longValue)
        .sum();
  }

  private static long count(AuditQuery query, ZonedDateTime start, ZonedDateTime end) {
    return query.from(start.toInstant()).until(end.toInstant()).count();
  }
}
