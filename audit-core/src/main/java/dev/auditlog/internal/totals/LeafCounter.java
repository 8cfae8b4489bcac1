package dev.auditlog.internal.totals;

import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts the rows of a leaf. */
final class LeafCounter {
  private static final int LARGEST_PAGE = 5000;
  private static final List<Column> COLUMNS =
      Stream.concat(Part.JOINT.columns.stream(), Stream.of(Column.ID)).toList();

  private LeafCounter() {}

  /**
   * Adds a span's rows, oldest first, until the builder has so many. Rows of one time stay
   * together.
   */
  static End count(AuditStore store, TimeSpan span, TallyBuilder builder, long wanted) {
    return count(store, span, builder, wanted, wanted - builder.rows());
  }

  /** Counts all rows of a leaf again. */
  static TallyBuilder recount(AuditStore store, CountedSpan leaf) {
    TallyBuilder builder = new TallyBuilder(Part.JOINT);
    count(store, leaf.times(), builder, Long.MAX_VALUE, leaf.rows());
    return builder;
  }

  private static End count(
      AuditStore store, TimeSpan span, TallyBuilder builder, long wanted, long expected) {
    int page = (int) Math.min(expected, LARGEST_PAGE) + 32;
    // With no end, since a planner that has no statistics takes a range for a few rows, and sorts
    // all of it for each page.
    Condition from =
        new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, span.from());
    Iterator<Row> rows =
        PagedStream.<Row>of(
                last ->
                    store.read(
                        tables ->
                            tables
                                .entries()
                                .select(
                                    RowOrder.OLDEST_FIRST.after(
                                        last,
                                        COLUMNS,
                                        last == null ? from : Conditions.ALWAYS,
                                        page))),
                page)
            .iterator();
    Instant last = null;
    while (rows.hasNext()) {
      Row row = rows.next();
      if (!span.contains(row.occurredAt())) {
        break;
      }
      if (last != null && builder.rows() >= wanted && row.occurredAt().isAfter(last)) {
        return new End(row.occurredAt(), true);
      }
      builder.add(row);
      last = row.occurredAt();
    }
    return new End(last == null ? span.from() : last.plus(1, ChronoUnit.MICROS), false);
  }

  /** The values of a leaf with these rows. */
  static Map<Part, byte[]> contents(TallyBuilder builder) {
    return builder.rows() == 0 || builder.overflowed()
        ? Map.of()
        : Map.of(Part.JOINT, builder.bytes());
  }

  /**
   * The time of the first row that a count left if there are more, and else the time after its
   * last.
   */
  record End(Instant time, boolean more) {}
}
