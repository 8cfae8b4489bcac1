package dev.auditlog.internal.row;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.internal.support.Pages;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Selection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;

/** A stretch of entries' times, from one instant up to another. */
public record Span(Instant from, Instant until) {
  /** Every time that an entry can have. */
  public static final Span ALL = new Span(Instant.EPOCH, EntryIds.END_OF_TIME);

  private static final int WINDOW_ROWS = 20_000;

  /** The last time within. Unlike the end of {@link #ALL}, every database can hold it. */
  public Instant last() {
    return until.minus(1, ChronoUnit.MICROS);
  }

  public Condition condition() {
    return Condition.all(
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, from),
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_MOST, last()));
  }

  public boolean contains(Instant time) {
    return !time.isBefore(from) && time.isBefore(until);
  }

  /**
   * This span in parts of about 20,000 rows, found as they are needed. A statement that looks
   * through a whole large log would outlast any timeout.
   */
  public Stream<Span> windows(AuditStore store) {
    return windows(store, WINDOW_ROWS);
  }

  /** The same with another size. Rows with equal times stay together. */
  public Stream<Span> windows(AuditStore store, int rows) {
    return Pages.<Span>of(
        before -> new Span(before == null ? from : before.until, until).firstWindow(store, rows),
        1);
  }

  private List<Span> firstWindow(AuditStore store, int rows) {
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
    return List.of(new Span(from, end));
  }
}
