package dev.auditlog.spi;

import java.util.Optional;

/** A store's tables, as one connection sees them. Not thread-safe. */
public interface Tables {
  /** The entries. */
  EntryTable entries();

  /** The receipts that wait to be sealed. */
  ReceiptTable receipts();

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
