package dev.auditlog.internal.totals;

import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.spi.AuditStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Compares the stored totals with the rows. Other loggers may write, purge and count meanwhile.
 * Serves one thread, once.
 */
public final class TotalsCheck {
  private final AuditStore store;
  private final SpanValues.Source source;
  private final SpanValues values = new SpanValues();
  private final Set<String> reached = new HashSet<>();
  private final List<CountedSpan> suspects = new ArrayList<>();
  private boolean complete = true;

  public TotalsCheck(AuditStore store) {
    this.store = store;
    this.source = SpanValues.of(store);
  }

  /** A sentence for each fault. */
  public List<String> faults() {
    Optional<byte[]> stored = source.read(Directory.NAME);
    Set<String> names =
        store.read(tables -> tables.totals().map(TotalsEdit::valueNames).orElse(Set.of()));
    boolean namesAreOfIt =
        Arrays.equals(stored.orElse(null), source.read(Directory.NAME).orElse(null));
    Directory directory = stored.flatMap(Directory::read).orElse(null);
    if (stored.isPresent() && directory == null) {
      return List.of("The list of cached totals is damaged.");
    }
    if (directory != null) {
      TimeRanges stale = stale(directory);
      directory.spans().forEach(span -> check(span, stale));
    }
    if (!suspects.isEmpty()) {
      return confirmed();
    }
    // Children that cannot be read are not reached, and may have been dropped meanwhile.
    return namesAreOfIt && complete && !reached.containsAll(names)
        ? List.of("The cached totals have rows that belong to no span of time.")
        : List.of();
  }

  private void check(CountedSpan span, TimeRanges stale) {
    span.names().forEach(reached::add);
    List<CountedSpan> children = values.children(source, span).orElse(List.of());
    complete &= span.level() == 0 || !children.isEmpty();
    children.forEach(child -> check(child, stale));
    if (!stale.overlaps(span.times()) && !isRight(span)) {
      suspects.add(span);
    }
  }

  private boolean isRight(CountedSpan span) {
    if (span.level() > 0) {
      List<CountedSpan> children = values.children(source, span).orElse(List.of());
      return !children.isEmpty()
          && span.parts().keySet().stream()
              .filter(part -> part != Part.CHILDREN)
              .allMatch(
                  part -> {
                    TallyBuilder sum = new TallyBuilder(part);
                    return children.stream()
                            .allMatch(child -> values.addTo(sum, part, source, child))
                        && has(span, part, sum);
                  });
    }
    TallyBuilder rows = LeafCounter.recount(store, span);
    return rows.rows() == span.rows()
        && span.parts().keySet().stream()
            .allMatch(part -> part == Part.JOINT && has(span, part, rows));
  }

  private boolean has(CountedSpan span, Part part, TallyBuilder expected) {
    return CountedSpan.hash(expected.bytes()).equals(span.parts().get(part))
        && values.tally(source, span, part).isPresent();
  }

  /**
   * A span that was dropped or went stale during the check may well have differed. So each is
   * checked again, and counts only if the ledger shows no change to it since a mark from before
   * that.
   */
  private List<String> confirmed() {
    Directory before = directory();
    // One that was dropped and counted again is the same span, so its values are read once more.
    TotalsCheck again = new TotalsCheck(store);
    suspects.removeIf(span -> !isAmong(before.spans(), span) || again.isRight(span));
    if (suspects.isEmpty()) {
      return List.of();
    }
    TimeRanges stale = stale(before);
    Directory after = directory();
    return suspects.stream()
        .filter(span -> !stale.overlaps(span.times()) && isAmong(after.spans(), span))
        .map(
            span ->
                "The cached totals from "
                    + span.times().from()
                    + " until "
                    + span.times().until()
                    + " do not agree with the entries.")
        .toList();
  }

  private Directory directory() {
    return source
        .read(Directory.NAME)
        .flatMap(Directory::read)
        .orElse(new Directory(LedgerMark.START, List.of()));
  }

  private boolean isAmong(List<CountedSpan> spans, CountedSpan sought) {
    return spans.stream()
        .filter(span -> span.times().overlaps(sought.times()))
        .anyMatch(
            span ->
                span.equals(sought)
                    || isAmong(values.children(source, span).orElse(List.of()), sought));
  }

  /**
   * Reads on twice. A purge that commits during the first reading takes the times out of a segment,
   * and only the second finds its record.
   */
  private TimeRanges stale(Directory directory) {
    return store.read(
        tables ->
            LedgerChanges.waiting(tables.receipts(), Long.MAX_VALUE)
                .plus(
                    LedgerChanges.since(directory.mark())
                        .readOn(tables.ledger(), Long.MAX_VALUE)
                        .readOn(tables.ledger(), Long.MAX_VALUE)
                        .all()));
  }
}
