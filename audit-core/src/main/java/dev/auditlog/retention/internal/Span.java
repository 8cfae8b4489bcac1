package dev.auditlog.retention.internal;

import dev.auditlog.internal.support.Pages;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Selection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** A stretch of entries' times, from one instant up to another. */
record Span(Instant from, Instant until) {
  private static final int WINDOW_ROWS = 50_000;

  Condition condition() {
    return Condition.all(
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, from),
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.LESS, until));
  }

  boolean contains(Instant time) {
    return !time.isBefore(from) && time.isBefore(until);
  }

  /**
   * This span in parts of a bounded number of rows, found as they are needed. Looking for expired
   * rows among millions that a longer rule keeps would otherwise outlast any statement's timeout.
   */
  Iterable<Span> windows(AuditStore store) {
    return () ->
        Pages.<Span>of(
                last -> new Span(last == null ? from : last.until, until).firstWindow(store), 1)
            .iterator();
  }

  private List<Span> firstWindow(AuditStore store) {
    if (!from.isBefore(until)) {
      return List.of();
    }
    Selection beyond =
        new Selection(Selection.BY_TIME, condition(), Selection.BY_TIME, true, WINDOW_ROWS, 1);
    Instant end =
        store.read(tables -> tables.entries().select(beyond)).stream()
            .findAny()
            .map(row -> row.occurredAt().plus(1, ChronoUnit.MICROS))
            .orElse(until);
    return List.of(new Span(from, end));
  }
}
