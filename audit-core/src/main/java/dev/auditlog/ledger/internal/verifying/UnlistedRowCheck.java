package dev.auditlog.ledger.internal.verifying;

import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.scan.RowPages;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.sealing.ReceiptBatch;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Group;
import dev.auditlog.spi.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * From the table to the ledger: each row is listed by a receipt.
 *
 * <p>Looking up every row would double the work, so the rows from before the horizon are only
 * counted. If there are just as many as {@link RowCheck} found, and nothing was purged meanwhile,
 * they are the same rows. Otherwise they are looked up too.
 */
final class UnlistedRowCheck {
  private static final int PAGE = 5000;
  private static final int MAX_GROUPS = 40_000;
  private static final List<Column> COLUMNS =
      List.of(Column.OCCURRED_AT, Column.ID, Column.RECEIPT);

  private final AuditStore store;
  private final RowLocator locator;
  private final Predicate<RowLocator.Place> unchecked;
  private final Findings findings;
  private final Map<UUID, Set<UUID>> waiting = new HashMap<>();

  /** Also checks the hash of each row whose place is {@code unchecked}. */
  UnlistedRowCheck(
      AuditStore store,
      RowLocator locator,
      Predicate<RowLocator.Place> unchecked,
      Findings findings) {
    this.unchecked = unchecked;
    this.store = store;
    this.locator = locator;
    this.findings = findings;
  }

  /** Reports the rows with a time that no entry can have. Paging by time does not reach them. */
  void checkImpossibleTimes() {
    for (Condition outside :
        List.of(
            new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.LESS, TimeSpan.ALL.from()),
            new Condition.Compare(
                Column.OCCURRED_AT, Condition.Relation.GREATER, TimeSpan.ALL.last()))) {
      store
          .read(
              tables ->
                  tables
                      .entries()
                      .select(RowOrder.OLDEST_FIRST.after(null, List.of(Column.ID), outside, PAGE)))
          .forEach(row -> findings.impossibleTime(row.id()));
    }
  }

  /** Looks up the rows that name one of these receipts, and returns how many others there are. */
  long check(TimeSpan span, Predicate<UUID> receipts) {
    return span.windows(store).mapToLong(window -> check(window.condition(), receipts)).sum();
  }

  /** The database counts by receipt, so that rows are fetched only where some are wanted. */
  private long check(Condition window, Predicate<UUID> receipts) {
    List<Group> groups =
        store.read(tables -> tables.entries().groups(window, List.of(Column.RECEIPT), MAX_GROUPS));
    boolean whole = groups.size() < MAX_GROUPS;
    return whole
            && groups.stream()
                .noneMatch(group -> receipts.test(RowLocator.receiptOf(group.values())))
        ? groups.stream().mapToLong(Group::count).sum()
        : checkEachRow(window, receipts);
  }

  private long checkEachRow(Condition window, Predicate<UUID> receipts) {
    long others = 0;
    List<Row> batch = new ArrayList<>();
    Iterator<Row> rows =
        PagedStream.<Row>of(
                last ->
                    store.read(
                        tables ->
                            tables
                                .entries()
                                .select(RowOrder.OLDEST_FIRST.after(last, COLUMNS, window, PAGE))),
                PAGE)
            .iterator();
    while (rows.hasNext()) {
      Row row = rows.next();
      if (!receipts.test(RowLocator.receiptOf(row))) {
        others++;
      } else if (batch.add(row) && batch.size() == PAGE) {
        lookUp(batch);
        batch.clear();
      }
    }
    lookUp(batch);
    return others;
  }

  // Checks in the order of a row's life (waiting, sealed, purged), so that a row that moves on
  // meanwhile is found.
  private void lookUp(List<Row> rows) {
    waiting.clear();
    RowLocator.Located first = locator.locate(rows);
    Set<EntryKey> seen = new HashSet<>();
    Set<EntryKey> twins =
        rows.stream().map(Row::key).filter(key -> !seen.add(key)).collect(Collectors.toSet());
    List<Row> doubtful =
        rows.stream()
            .filter(
                row -> {
                  RowLocator.Place place = placeOf(row, first);
                  return twins.contains(row.key())
                      || (place == null ? !isWaiting(row) : unchecked.test(place));
                })
            .toList();
    if (!doubtful.isEmpty()) {
      RowLocator.Located second = locator.locate(doubtful);
      readWhole(doubtful, row -> judge(row, second, twins.contains(row.key())));
    }
  }

  private void judge(Row row, RowLocator.Located located, boolean hasTwin) {
    RowLocator.Place place = placeOf(row, located);
    Long damagedSegment = located.unreadable().get(row.id());
    if (damagedSegment != null) {
      findings.unlisted(
          Problem.Kind.LEDGER,
          row,
          "cannot be checked, as the segment at position " + damagedSegment + " is damaged.");
    } else if (place == null || hasTwin) {
      findings.unlisted(
          Problem.Kind.FORGED,
          row,
          "is in the table but not in the ledger: it was inserted from outside, or its id, time or receipt was changed.");
    } else if (unchecked.test(place) && !place.line().matches(row)) {
      findings.altered(row, place.position());
    }
  }

  /** Hands over those of the rows that are still there. */
  private void readWhole(List<Row> rows, Consumer<Row> each) {
    Set<UUID> receipts = rows.stream().map(RowLocator::receiptOf).collect(Collectors.toSet());
    Set<EntryKey> keys = rows.stream().map(Row::key).collect(Collectors.toSet());
    Condition same =
        Condition.all(
            new Condition.In(Column.ID, rows.stream().map(Row::id).toList()),
            new Condition.Compare(
                Column.OCCURRED_AT, Condition.Relation.AT_LEAST, rows.get(0).occurredAt()),
            new Condition.Compare(
                Column.OCCURRED_AT,
                Condition.Relation.AT_MOST,
                rows.get(rows.size() - 1).occurredAt()));
    RowPages.of(store, same, BatchSizer.growing())
        .flatMap(List::stream)
        .filter(row -> keys.contains(row.key()) && receipts.contains(RowLocator.receiptOf(row)))
        .forEach(each);
  }

  private static RowLocator.@Nullable Place placeOf(Row row, RowLocator.Located located) {
    RowLocator.Place place = located.places().get(row.id());
    return place != null
            && place.line().key().equals(row.key())
            && place.line().receipt().equals(RowLocator.receiptOf(row))
        ? place
        : null;
  }

  private boolean isWaiting(Row row) {
    return waiting
        .computeIfAbsent(
            RowLocator.receiptOf(row),
            id ->
                ReceiptBatch.find(store, id).stream()
                    .flatMap(receipt -> Receipts.lines(receipt).stream())
                    .map(ReceiptLine::id)
                    .collect(Collectors.toSet()))
        .contains(row.id());
  }
}
