package dev.auditlog.internal.totals;

import static java.util.Objects.requireNonNull;

import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Answers questions about the rows that match one condition, from as few fresh spans as it can.
 * Serves one thread, while it has the tables.
 */
public final class TotalsWalk {
  /**
   * Where an index leads to fewer than one row in so many, counting those is quicker than reading
   * leaves.
   */
  private static final int RARE = 100;

  private static final List<Column> INDEXED =
      List.of(Column.ACTOR_ID, Column.ACTION, Column.TENANT);

  private final EntryTable entries;
  private final SpanValues values;
  private final SpanValues.Source source;
  private final List<CountedSpan> spans;
  private final TimeRanges stale;
  private final Condition condition;

  TotalsWalk(
      EntryTable entries,
      SpanValues values,
      SpanValues.Source source,
      List<CountedSpan> spans,
      TimeRanges stale,
      Condition condition) {
    this.entries = entries;
    this.values = values;
    this.source = source;
    this.spans = spans;
    this.stale = stale;
    this.condition = condition;
  }

  public EntryTable entries() {
    return entries;
  }

  /**
   * Adds what the spans know, and returns conditions for the other rows, which the caller must
   * count.
   */
  public List<Condition> add(Sums sums) {
    List<TimeSpan> answered = new ArrayList<>();
    spans.forEach(span -> visit(span, condition, sums, answered));
    return TimeSpan.ALL.without(answered).stream()
        .map(
            rest ->
                Conditions.all(
                    Stream.concat(
                        Stream.of(Conditions.during(rest, condition)),
                        rest.narrowingTests().stream())))
        .filter(rest -> !rest.equals(Conditions.NEVER))
        .toList();
  }

  private void visit(CountedSpan span, Condition outer, Sums sums, List<TimeSpan> answered) {
    Condition left = Conditions.during(span.times(), outer);
    Set<Column> tested = Conditions.columns(left);
    boolean whole = !tested.contains(Column.OCCURRED_AT) && !stale.overlaps(span.times());
    if (left.equals(Conditions.NEVER) || (whole && answer(span, left, sums))) {
      answered.add(span.times());
    } else if (span.level() > 0
        && (!whole || (Part.JOINT.columns.containsAll(tested) && !isRare(span, left)))) {
      values
          .children(source, span)
          .orElse(List.of())
          .forEach(child -> visit(child, left, sums, answered));
    }
  }

  private boolean answer(CountedSpan span, Condition left, Sums sums) {
    Set<Column> needed = Conditions.columns(left);
    needed.addAll(sums.columns());
    if (span.rows() == 0 || (needed.isEmpty() && left.equals(Conditions.ALWAYS))) {
      sums.addTotal(span.rows());
      return true;
    }
    return span.partWith(needed)
        .flatMap(part -> values.tally(source, span, part))
        .filter(tally -> sums.add(tally, left))
        .isPresent();
  }

  private boolean isRare(CountedSpan span, Condition left) {
    Map<Column, Set<Object>> pinned = Conditions.pinned(left);
    return INDEXED.stream()
        .filter(column -> pinned.getOrDefault(column, Set.of()).size() == 1)
        .anyMatch(
            column -> {
              Sums found = Sums.total();
              return answer(
                      span,
                      new Condition.In(column, List.copyOf(requireNonNull(pinned.get(column)))),
                      found)
                  && found.count() * RARE < span.rows();
            });
  }
}
