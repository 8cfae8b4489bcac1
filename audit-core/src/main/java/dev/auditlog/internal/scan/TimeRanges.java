package dev.auditlog.internal.scan;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some spans of time, in order and apart. To stay few, they may cover more than they were given.
 * Immutable.
 */
public record TimeRanges(List<TimeSpan> spans) {
  public static final TimeRanges NONE = new TimeRanges(List.of());
  public static final TimeRanges ALL = new TimeRanges(List.of(TimeSpan.ALL));

  private static final int MOST = 256;
  private static final Duration NARROWEST_GAP = Duration.ofSeconds(10);

  public static TimeRanges around(Stream<Instant> times) {
    return covering(times.map(time -> new TimeSpan(time, time.plus(1, ChronoUnit.MICROS))));
  }

  public static TimeRanges covering(Stream<TimeSpan> spans) {
    return covering(spans, MOST);
  }

  /** At most so many spans, made by closing the narrowest gaps. */
  public static TimeRanges covering(Stream<TimeSpan> spans, int most) {
    List<TimeSpan> joined =
        join(
            spans
                .filter(span -> span.from().isBefore(span.until()))
                .sorted(Comparator.comparing(TimeSpan::from))
                .toList(),
            NARROWEST_GAP);
    if (joined.size() <= most) {
      return new TimeRanges(joined);
    }
    Duration widestClosed =
        IntStream.range(1, joined.size())
            .mapToObj(i -> gap(joined.get(i - 1), joined.get(i)))
            .sorted()
            .skip(joined.size() - most - 1L)
            .findFirst()
            .orElseThrow();
    return new TimeRanges(join(joined, widestClosed));
  }

  public TimeRanges plus(TimeRanges other) {
    return other.spans.isEmpty()
        ? this
        : covering(Stream.concat(spans.stream(), other.spans.stream()));
  }

  public boolean overlaps(TimeSpan other) {
    return spans.stream().anyMatch(span -> span.overlaps(other));
  }

  /** The parts of a span that these leave free. */
  public List<TimeSpan> outside(TimeSpan whole) {
    return whole.without(spans);
  }

  private static List<TimeSpan> join(List<TimeSpan> sorted, Duration widestClosed) {
    List<TimeSpan> joined = new ArrayList<>();
    for (TimeSpan span : sorted) {
      TimeSpan last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last == null || gap(last, span).compareTo(widestClosed) > 0) {
        joined.add(span);
      } else if (span.until().isAfter(last.until())) {
        joined.set(joined.size() - 1, new TimeSpan(last.from(), span.until()));
      }
    }
    return List.copyOf(joined);
  }

  // Duration.between is slow beyond 292 years.
  private static Duration gap(TimeSpan before, TimeSpan after) {
    return Duration.ofSeconds(after.from().getEpochSecond() - before.until().getEpochSecond());
  }
}
