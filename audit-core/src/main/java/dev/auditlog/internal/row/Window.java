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

/** The rows from one time up to and with another: few enough for one statement's timeout. */
public record Window(Instant first, Instant last) {
  private static final Instant LAST_TIME = EntryIds.END_OF_TIME.minus(1, ChronoUnit.MICROS);

  /**
   * Windows of about so many rows, found as they are needed, over all times that an entry can have.
   */
  public static Stream<Window> all(AuditStore store, int rows) {
    return Pages.<Window>of(
        before ->
            before != null && before.last.equals(LAST_TIME)
                ? List.of()
                : List.of(
                    from(
                        before == null ? Instant.EPOCH : before.last.plus(1, ChronoUnit.MICROS),
                        store,
                        rows)),
        1);
  }

  public Condition condition() {
    return Condition.all(
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, first),
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_MOST, last));
  }

  private static Window from(Instant first, AuditStore store, int rows) {
    Window rest = new Window(first, LAST_TIME);
    Selection beyond =
        new Selection(Selection.BY_TIME, rest.condition(), Selection.BY_TIME, true, rows, 1);
    return store.read(tables -> tables.entries().select(beyond)).stream()
        .findAny()
        .map(row -> new Window(first, row.occurredAt()))
        .orElse(rest);
  }
}
