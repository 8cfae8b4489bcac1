package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.KeyTable;
import dev.auditlog.spi.LedgerTables;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.ReceiptTable;
import dev.auditlog.spi.RelatedIndex;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.StateTable;
import dev.auditlog.spi.Tables;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The tables as one session sees them. */
public record SqlTables(Session session) implements Tables {
  @Override
  public Optional<StateTable> state() {
    return session.parts().state()
        ? Optional.of(new SqlStateTable(session, session.table("state")))
        : Optional.empty();
  }

  @Override
  public Optional<StateTable> totals() {
    return session.parts().totals()
        ? Optional.of(new SqlStateTable(session, session.table("total")))
        : Optional.empty();
  }

  @Override
  public Optional<RelatedIndex> related() {
    return SqlRelatedIndex.isIn(session)
        ? Optional.of(new SqlRelatedIndex(session))
        : Optional.empty();
  }

  @Override
  public EntryTable entries() {
    return new SqlEntryTable(session);
  }

  @Override
  public ReceiptTable receipts() {
    return session.behaviour().receipts(session);
  }

  @Override
  public Set<UUID> insertWithReceipt(List<Row> rows, Receipt receipt) {
    return Optional.of(rows)
        .filter(some -> !some.isEmpty())
        .flatMap(some -> session.behaviour().insertWithReceipt(session, some, receipt))
        .map(existing -> new SqlEntryTable(session).confirmed(rows, existing))
        .orElseGet(() -> Tables.super.insertWithReceipt(rows, receipt));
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
