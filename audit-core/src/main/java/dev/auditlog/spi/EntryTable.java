package dev.auditlog.spi;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * One row for each entry. Text compares by code point, ids by unsigned bytes, and an absent value
 * sorts before all others. Collections may be empty or of any size. Not thread-safe.
 */
public interface EntryTable {
  /** The columns that this table has. It is asked to read no other. */
  default List<Column> columns() {
    return Selection.WHOLE_ROW;
  }

  /**
   * Inserts rows with distinct ids, setting {@link Column#RECEIPT}. A row whose id exists is left
   * out, and does not fail the transaction.
   *
   * @return the ids that were left out
   */
  Set<UUID> insert(List<Row> rows, UUID receipt);

  /** The rows with these keys, in any order. */
  List<Row> find(Collection<EntryKey> keys);

  /**
   * As {@link #find(Collection)}, in bounded memory. A store may stop once the rows have this
   * {@link Row#weight}; it has then looked for all keys up to the last one that it found.
   */
  default List<Row> find(List<EntryKey> keys, long maxWeight) {
    return find(keys);
  }

  /** The selected rows, in the selection's order. */
  List<Row> select(Selection selection);

  /**
   * As {@link #select(Selection)}, in bounded memory. A store may stop once the rows have this
   * {@link Row#weight}, so a lighter result is whole.
   */
  default List<Row> select(Selection selection, long maxWeight) {
    return select(selection);
  }

  /** How many rows match. */
  long count(Condition condition);

  /**
   * The largest groups of matching rows by text columns or the receipt: by falling count, then by
   * values.
   */
  List<Group> groups(Condition condition, List<Column> columns, int limit);

  /** The groups for each grouping, which a store may count in one pass over the rows. */
  default List<List<Group>> groups(Condition condition, List<Grouping> groupings) {
    return groupings.stream().map(each -> groups(condition, each.columns(), each.limit())).toList();
  }

  /** Matching rows by their day at a fixed offset. Days with none are left out. */
  Map<LocalDate, Long> countByDay(Condition condition, ZoneOffset offset);

  /** Deletes the rows with these keys, and returns how many there were. */
  int delete(Collection<EntryKey> keys);
}
