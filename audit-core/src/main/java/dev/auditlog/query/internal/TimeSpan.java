package dev.auditlog.query.internal;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Condition.Relation;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;

/**
 * A query's limits in time; starts are inclusive and ends exclusive. Local limits wait for the
 * zone, which may come later in the chain.
 */
record TimeSpan(Instant start, Instant end, LocalDateTime localStart, LocalDateTime localEnd) {
  static final TimeSpan ALWAYS =
      new TimeSpan(Instant.EPOCH, EntryIds.END_OF_TIME, LocalDateTime.MIN, LocalDateTime.MAX);

  TimeSpan from(Instant time) {
    return time.isAfter(start) ? new TimeSpan(time, end, localStart, localEnd) : this;
  }

  TimeSpan until(Instant time) {
    return time.isBefore(end) ? new TimeSpan(start, time, localStart, localEnd) : this;
  }

  TimeSpan from(LocalDateTime time) {
    return time.isAfter(localStart) ? new TimeSpan(start, end, time, localEnd) : this;
  }

  TimeSpan until(LocalDateTime time) {
    return time.isBefore(localEnd) ? new TimeSpan(start, end, localStart, time) : this;
  }

  TimeSpan through(LocalDate day) {
    return day.equals(LocalDate.MAX) ? this : until(day.plusDays(1).atStartOfDay());
  }

  /** The tests on a row's time. They hold only values that a database can take. */
  List<Condition> conditions(ZoneId zone) {
    TimeSpan span = from(resolve(localStart, zone)).until(resolve(localEnd, zone));
    if (!span.start.isBefore(span.end)) {
      return List.of(Condition.any());
    }
    Instant first = roundUp(span.start);
    Instant after = roundUp(span.end);
    if (first.equals(after)) {
      return List.of(Condition.any());
    }
    List<Condition> tests = new ArrayList<>(2);
    if (first.isAfter(Instant.EPOCH)) {
      tests.add(new Condition.Compare(Column.OCCURRED_AT, Relation.AT_LEAST, first));
    }
    if (after.isBefore(EntryIds.END_OF_TIME)) {
      tests.add(new Condition.Compare(Column.OCCURRED_AT, Relation.LESS, after));
    }
    return tests;
  }

  /** The tests for one stretch of time. */
  static Condition between(Instant start, Instant end) {
    return new Condition.All(ALWAYS.from(start).until(end).conditions(ZoneOffset.UTC));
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

  private static Instant roundUp(Instant time) {
    return time.plusNanos(999).truncatedTo(ChronoUnit.MICROS);
  }
}
