package dev.auditlog.internal.totals;

import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.spi.AuditStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Fills the gaps between spans with leaves, and gives runs of spans a parent. Serves one thread,
 * once.
 */
final class SpanBuilder {
  /**
   * A leaf with less than this part of its rows is not worth a write, unless it lies between two
   * spans.
   */
  private static final int SMALLEST_PART = 64;

  private static final int CHILDREN_BITS = 3;

  private final AuditStore store;
  private final TotalsEdit edit;
  private final long leafRows;
  private final SpanValues values = new SpanValues();
  private final SpanValues.Source source;
  private final TimeRanges restless;
  private final BooleanSupplier goOn;
  private Directory directory;

  /** Builds nothing over times that are {@code restless}, as it would soon be stale. */
  SpanBuilder(
      AuditStore store,
      long leafRows,
      TotalsEdit edit,
      Directory directory,
      TimeRanges restless,
      BooleanSupplier goOn) {
    this.store = store;
    this.edit = edit;
    this.leafRows = leafRows;
    this.source = SpanValues.of(store);
    this.directory = directory;
    this.restless = restless;
    this.goOn = goOn;
  }

  /** False if it was stopped, or another logger came between. */
  boolean run() {
    for (TimeSpan gap : directory.gaps()) {
      for (TimeSpan calm : restless.outside(gap)) {
        if (!fill(
            calm,
            calm.until().equals(gap.until()) && gap.until().isBefore(TimeSpan.ALL.until()),
            calm.from().equals(gap.from()))) {
          return false;
        }
      }
    }
    return addParents();
  }

  private boolean fill(TimeSpan gap, boolean endsAtSpan, boolean startsAtSpan) {
    TimeSpan left = gap;
    while (goOn.getAsBoolean()) {
      TallyBuilder builder = new TallyBuilder(Part.JOINT);
      CountedSpan extended =
          smallLeafEndingAt(left.from())
              .filter(leaf -> values.addTo(builder, Part.JOINT, source, leaf))
              .orElse(null);
      long before = builder.rows();
      LeafCounter.End end = LeafCounter.count(store, left, builder, leafRows);
      if (!end.more()
          && builder.rows() - before <= leafRows / SMALLEST_PART
          && !(endsAtSpan && startsAtSpan)) {
        return true;
      }
      Instant until = endsAtSpan && !end.more() ? left.until() : end.time();
      if (extended != null) {
        edit.remove(extended);
      }
      if (!commit(
              edit.add(
                  new TimeSpan(extended == null ? left.from() : extended.times().from(), until),
                  0,
                  builder.rows(),
                  LeafCounter.contents(builder)))
          || !addParents()) {
        return false;
      }
      if (!end.more()) {
        return true;
      }
      left = left.from(until);
    }
    return false;
  }

  private Optional<CountedSpan> smallLeafEndingAt(Instant time) {
    return directory.spans().stream()
        .filter(
            span ->
                span.times().until().equals(time) && span.level() == 0 && span.rows() < leafRows)
        .findFirst();
  }

  private boolean addParents() {
    for (int level = 1; level <= CountedSpan.HIGHEST_LEVEL; level++) {
      for (List<CountedSpan> run = firstRun(level); !run.isEmpty(); run = firstRun(level)) {
        if (!goOn.getAsBoolean() || !commit(parent(level, run))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Neighbours that are each too small for the level, and large enough together. */
  private List<CountedSpan> firstRun(int level) {
    long wanted = leafRows << (CHILDREN_BITS * level);
    List<CountedSpan> run = new ArrayList<>();
    long rows = 0;
    for (CountedSpan span : directory.spans()) {
      boolean small = span.level() < level && span.rows() < wanted;
      if (!small
          || (!run.isEmpty()
              && !run.get(run.size() - 1).times().until().equals(span.times().from()))) {
        run.clear();
        rows = 0;
      }
      if (small) {
        run.add(span);
        rows += span.rows();
        if (rows >= wanted) {
          return run;
        }
      }
    }
    return List.of();
  }

  private CountedSpan parent(int level, List<CountedSpan> children) {
    long rows = children.stream().mapToLong(CountedSpan::rows).sum();
    Map<Part, byte[]> contents = new EnumMap<>(Part.class);
    contents.put(Part.CHILDREN, CountedSpan.write(children));
    for (Part part : Part.SUMS) {
      TallyBuilder builder = new TallyBuilder(part);
      // With nearly a cell for each row, it would save a reader nothing.
      if (children.stream().allMatch(child -> values.addTo(builder, part, source, child))
          && builder.cells() <= rows * 3 / 4) {
        contents.put(part, builder.bytes());
      }
    }
    return edit.add(
        new TimeSpan(
            children.get(0).times().from(), children.get(children.size() - 1).times().until()),
        level,
        rows,
        contents);
  }

  private boolean commit(CountedSpan span) {
    directory = directory.with(span);
    return edit.commit(directory);
  }
}
