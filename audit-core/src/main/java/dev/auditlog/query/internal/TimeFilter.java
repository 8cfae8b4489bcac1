package dev.auditlog.query.internal;

import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.spi.Condition;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;

/**
 * A query's limits in time; starts are inclusive and ends exclusive. Local limits wait for the
 * zone, which may come later in the chain.
 */
record TimeFilter(TimeSpan span, LocalDateTime localStart, LocalDateTime localEnd) {
  static final TimeFilter ALWAYS =
      new TimeFilter(TimeSpan.ALL, LocalDateTime.MIN, LocalDateTime.MAX);

  TimeFilter from(Instant time) {
    return new TimeFilter(span.from(time), localStart, localEnd);
  }

  TimeFilter until(Instant time) {
    return new TimeFilter(span.until(time), localStart, localEnd);
  }

  TimeFilter from(LocalDateTime time) {
    return time.isAfter(localStart) ? new TimeFilter(span, time, localEnd) : this;
  }

  TimeFilter until(LocalDateTime time) {
    return time.isBefore(localEnd) ? new TimeFilter(span, localStart, time) : this;
  }

  TimeFilter through(LocalDate day) {
    return day.equals(LocalDate.MAX) ? this : until(day.plusDays(1).atStartOfDay());
  }

  List<Condition> conditions(ZoneId zone) {
    return span.from(resolve(localStart, zone)).until(resolve(localEnd, zone)).narrowingTests();
  }

  private static Instant resolve(LocalDateTime time, ZoneId zone) {
    if (time.getYear() < 1969) {
      return Instant.MIN;
    }
    if (time.getYear() > 10_000) {
      return Instant.MAX;
    }
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    return change != null && change.isGap() ? change.getInstant() : time.atZone(zone).toInstant();
  }
}
