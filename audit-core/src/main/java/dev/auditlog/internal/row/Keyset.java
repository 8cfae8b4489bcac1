package dev.auditlog.internal.row;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Pages through rows, oldest first, with no trust that a row's id agrees with its time. */
public final class Keyset {
  private Keyset() {}

  /** The page after a row, or the first. */
  public static Selection after(
      @Nullable Row last, List<Column> columns, Condition condition, int limit) {
    Condition rest =
        last == null
            ? condition
            : Condition.all(
                condition,
                new Condition.Compare(
                    Column.OCCURRED_AT, Condition.Relation.AT_LEAST, last.occurredAt()),
                Condition.any(
                    new Condition.Compare(
                        Column.OCCURRED_AT, Condition.Relation.GREATER, last.occurredAt()),
                    new Condition.Compare(Column.ID, Condition.Relation.GREATER, last.id())));
    return new Selection(columns, rest, Selection.BY_TIME, true, 0, limit);
  }

  /** The oldest row that matches, with only its key. */
  public static Optional<Row> oldest(AuditStore store, Condition condition) {
    return store
        .read(tables -> tables.entries().select(after(null, Selection.BY_TIME, condition, 1)))
        .stream()
        .findFirst();
  }
}
