package dev.auditlog.internal.row;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.internal.support.Pages;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of rows by time, open where it has no bound. Bounded in rows, it bounds a statement's
 * time.
 */
public record Window(@Nullable Instant from, @Nullable Instant until) {
  /**
   * Windows of about so many rows, found as they are needed, that leave no row out whatever its
   * time.
   */
  public static Stream<Window> all(AuditStore store, int rows) {
    return Pages.<Window>of(
        last ->
            last != null && last.until == null
                ? List.of()
                : List.of(from(last == null ? null : last.until, store, rows)),
        1);
  }

  public Condition condition() {
    return Condition.all(
        from == null
            ? Condition.all()
            : new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, from),
        until == null
            ? Condition.all()
            : new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.LESS, until));
  }

  private static Window from(@Nullable Instant from, AuditStore store, int rows) {
    Selection beyond =
        new Selection(
            Selection.BY_TIME,
            new Window(from, null).condition(),
            Selection.BY_TIME,
            true,
            rows,
            1);
    Instant until =
        store.read(tables -> tables.entries().select(beyond)).stream()
            .findAny()
            .map(Row::occurredAt)
            // SQL can write a time that no entry has, and that makes no sound bound.
            .filter(
                time ->
                    !time.isBefore(from == null ? Instant.EPOCH : from)
                        && time.isBefore(EntryIds.END_OF_TIME))
            .map(time -> time.plus(1, ChronoUnit.MICROS))
            .orElse(null);
    return new Window(from, until);
  }
}
