package dev.auditlog.examples.app.viewer;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * The bars of the daily chart, in percent of its width and height.
 *
 * @param top the count at the upper edge
 * @param shortened whether earlier days are left out
 */
public record Trend(List<Bar> bars, long top, boolean shortened) {
  private static final int MAX_DAYS = 92;
  private static final int MIN_SLOTS = 14;

  /** A day's entries, of which some did not succeed. */
  public record Bar(
      LocalDate day,
      long count,
      long unsuccessful,
      double x,
      double width,
      double height,
      double unsuccessfulHeight) {}

  static Trend of(NavigableMap<LocalDate, Long> all, Map<LocalDate, Long> unsuccessful) {
    if (all.isEmpty()) {
      return new Trend(List.of(), 0, false);
    }
    LocalDate last = all.lastKey();
    long span = ChronoUnit.DAYS.between(all.firstKey(), last) + 1;
    // A few days would make bars as wide as doors, so empty days go before them.
    int days = (int) Math.max(MIN_SLOTS, Math.min(span, MAX_DAYS));
    LocalDate first = last.minusDays(days - 1L);
    long top = roundedUp(Collections.max(all.tailMap(first).values()));
    double slot = 100.0 / days;
    List<Bar> bars = new ArrayList<>();
    for (int i = 0; i < days; i++) {
      LocalDate day = first.plusDays(i);
      long count = all.getOrDefault(day, 0L);
      long bad = Math.min(count, unsuccessful.getOrDefault(day, 0L));
      bars.add(
          new Bar(
              day,
              count,
              bad,
              tidy(slot * (i + 0.12)),
              tidy(slot * 0.76),
              tidy(100.0 * count / top),
              tidy(100.0 * bad / top)));
    }
    return new Trend(bars, top, span > MAX_DAYS);
  }

  /** To an even number with few digits, so that the line halfway up has a whole label. */
  private static long roundedUp(long count) {
    long step = 2;
    while (step * 25 <= count) {
      step *= 10;
    }
    return (count + step - 1) / step * step;
  }

  private static double tidy(double percent) {
    return Math.round(percent * 100) / 100.0;
  }
}
