package dev.auditlog.ledger.internal.leaf;

import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.util.Arrays;
import java.util.UUID;

/** One line of a receipt: an entry's id and the hash of its leaf. */
public record ReceiptLine(UUID receipt, UUID id, byte[] hash) {
  /** Whether this is the very row that the line was written for. */
  public boolean matches(Row row) {
    return id.equals(row.id())
        && receipt.equals(row.get(Column.RECEIPT))
        && Arrays.equals(hash, Leaves.hash(row));
  }

  public EntryKey key() {
    return EntryKey.of(id).orElseThrow();
  }
}
