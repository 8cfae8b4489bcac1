package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.KeyTable;
import dev.auditlog.spi.LedgerTables;
import dev.auditlog.spi.ReceiptTable;
import dev.auditlog.spi.Tables;

/** The tables as one session sees them. */
public record SqlTables(Session session) implements Tables {
  @Override
  public EntryTable entries() {
    return new SqlEntryTable(session);
  }

  @Override
  public ReceiptTable receipts() {
    return session.behaviour().receipts(session);
  }

  @Override
  public LedgerTables ledger() {
    return new SqlLedgerTables(session);
  }

  @Override
  public KeyTable keys() {
    return new SqlKeyTable(session);
  }
}
