package dev.auditlog.spi;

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
}
