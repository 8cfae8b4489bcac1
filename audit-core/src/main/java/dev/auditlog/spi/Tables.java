package dev.auditlog.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** A store's tables, as one connection sees them. Not thread-safe. */
public interface Tables {
  /** The entries. */
  EntryTable entries();

  /** The receipts that wait to be sealed. */
  ReceiptTable receipts();

  /**
   * Inserts rows as {@link EntryTable#insert} does, and their receipt too unless a row was left
   * out. A store can override this to save round trips. Call it only as the last step of a piece of
   * work: what it has stored whole may stay in the host's transaction even if the work then fails.
   *
   * @return the ids that were left out
   */
  default Set<UUID> insertWithReceipt(List<Row> rows, Receipt receipt) {
    Set<UUID> leftOut = entries().insert(rows, receipt.id());
    if (leftOut.isEmpty()) {
      receipts().insert(receipt);
    }
    return leftOut;
  }

  /** The head, the segments and the history. */
  LedgerTables ledger();

  /** The wrapped data keys. */
  KeyTable keys();

  /**
   * What loggers share, if the store has a table for it. Without one, each goes by its own
   * settings.
   */
  default Optional<StateTable> state() {
    return Optional.empty();
  }

  /**
   * A second table of named values, in which the logger caches counts of entries. Without it, rows
   * are counted.
   */
  default Optional<StateTable> totals() {
    return Optional.empty();
  }

  /** The index of {@link Column#RELATED}, if the store keeps one apart from the rows. */
  default Optional<RelatedIndex> related() {
    return Optional.empty();
  }
}
