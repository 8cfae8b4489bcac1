package dev.auditlog.internal.totals;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.StateTable;
import dev.auditlog.spi.Tables;
import java.util.Optional;
import java.util.function.Function;

/** Where queries find the cached counts. Thread-safe. */
public final class Totals {
  /** If the ledger is further past the mark, a query counts rows, and the next one reads on. */
  private static final int SEGMENTS_A_QUERY = 256;

  private final AuditStore store;
  private final SpanValues values = new SpanValues();
  private volatile LedgerChanges known = LedgerChanges.since(LedgerMark.START);

  public Totals(AuditStore store) {
    this.store = store;
  }

  /** Whether the counts go by every column that these filters test. */
  public static boolean covers(Condition filters) {
    return Part.JOINT.columns.containsAll(Conditions.columns(filters));
  }

  /**
   * Runs work on the spans, for the rows that match. Empty if there are none to use, or the work
   * gives up.
   */
  public <T> Optional<T> ask(Condition condition, Function<TotalsWalk, Optional<T>> work) {
    return store
        .queryWithTotals(tables -> walk(tables, condition).flatMap(work))
        .flatMap(answer -> answer);
  }

  private Optional<TotalsWalk> walk(Tables tables, Condition condition) {
    StateTable table = tables.totals().orElse(null);
    Directory directory =
        table == null ? null : table.read(Directory.NAME).flatMap(Directory::read).orElse(null);
    if (table == null || directory == null || directory.spans().isEmpty()) {
      return Optional.empty();
    }
    return stale(tables, directory)
        .map(
            stale ->
                new TotalsWalk(
                    tables.entries(), values, table::read, directory.spans(), stale, condition));
  }

  private Optional<TimeRanges> stale(Tables tables, Directory directory) {
    // Beyond that, counting the rows is quicker.
    TimeRanges waiting = LedgerChanges.waiting(tables.receipts(), directory.rows() / 100);
    LedgerChanges changes = known;
    try {
      changes =
          (changes.since().equals(directory.mark())
                  ? changes
                  : LedgerChanges.since(directory.mark()))
              .readOn(tables.ledger(), SEGMENTS_A_QUERY);
    } catch (IntegrityException e) {
      return Optional.empty();
    }
    known = changes;
    return Optional.of(changes)
        .filter(LedgerChanges::isCurrent)
        .map(current -> current.all().plus(waiting))
        .filter(stale -> !stale.equals(TimeRanges.ALL));
  }
}
