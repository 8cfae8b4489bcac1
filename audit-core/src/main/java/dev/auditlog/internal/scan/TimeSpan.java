package dev.auditlog.internal.scan;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Selection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A stretch of entries' times, from one instant up to another. */
public record TimeSpan(Instant from, Instant until) {
  /** Every time that an entry can have. */
  public static final TimeSpan ALL = new TimeSpan(Instant.EPOCH, EntryIds.END_OF_TIME);

  private static final int WINDOW_ROWS = 20_000;

  /** The last time within. Unlike the end of {@link #ALL}, every database can hold it. */
  public Instant last() {
    return until.minus(1, ChronoUnit.MICROS);
  }

  /** This span without what lies before the time. */
  public TimeSpan from(Instant time) {
    return time.isAfter(from) ? new TimeSpan(time, until) : this;
  }

  /** This span without what lies at the time or after it. */
  public TimeSpan until(Instant time) {
    return time.isBefore(until) ? new TimeSpan(from, time) : this;
  }

  /** The tests that tell this span from {@link #ALL}, in values that a database can take. */
  public List<Condition> narrowingTests() {
    if (!from.isBefore(until) || roundUp(from).equals(roundUp(until))) {
      return List.of(Condition.any());
    }
    List<Condition> tests = new ArrayList<>(2);
    if (from.isAfter(ALL.from)) {
      tests.add(
          new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, roundUp(from)));
    }
    if (roundUp(until).isBefore(ALL.until)) {
      tests.add(new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.LESS, roundUp(until)));
    }
    return tests;
  }

  /** Tests both ends, and so also leaves out a forged row with a time that no entry can have. */
  public Condition condition() {
    return Condition.all(
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, from),
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_MOST, last()));
  }

  public boolean contains(Instant time) {
    return !time.isBefore(from) && time.isBefore(until);
  }

  public boolean overlaps(TimeSpan other) {
    return from.isBefore(other.until) && other.from.isBefore(until);
  }

  /** What is left of this span without some others, which are in order. */
  public List<TimeSpan> without(List<TimeSpan> others) {
    List<TimeSpan> left = new ArrayList<>();
    TimeSpan rest = this;
    for (TimeSpan other : others) {
      left.add(rest.until(other.from));
      rest = rest.from(other.until);
    }
    left.add(rest);
    left.removeIf(span -> !span.from.isBefore(span.until));
    return left;
  }

  /**
   * This span in parts of about 20,000 rows, found as they are needed. A statement that looks
   * through a whole large log would outlast any timeout.
   */
  public Stream<TimeSpan> windows(AuditStore store) {
    return windows(store, WINDOW_ROWS);
  }

  /** The same with another size. Rows with equal times stay together. */
  public Stream<TimeSpan> windows(AuditStore store, int rows) {
    return PagedStream.<TimeSpan>of(
        before ->
            new TimeSpan(before == null ? from : before.until, until).firstWindow(store, rows),
        1);
  }

  private List<TimeSpan> firstWindow(AuditStore store, int rows) {
    if (!from.isBefore(until)) {
      return List.of();
    }
    Selection beyond =
        new Selection(Selection.BY_TIME, condition(), Selection.BY_TIME, true, rows, 1);
    Instant end =
        store.read(tables -> tables.entries().select(beyond)).stream()
            .findAny()
            .map(row -> row.occurredAt().plus(1, ChronoUnit.MICROS))
            .orElse(until);
    return List.of(new TimeSpan(from, end));
  }

  private static Instant roundUp(Instant time) {
    return time.plusNanos(999).truncatedTo(ChronoUnit.MICROS);
  }
}
