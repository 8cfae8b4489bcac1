package dev.auditlog.ledger.internal.leaf;

import dev.auditlog.spi.Row;
import dev.auditlog.spi.WrappedKey;
import java.util.List;
import java.util.UUID;

/**
 * A row that is ready to store.
 *
 * @param hash the hash of its leaf
 * @param newKeys the data keys that it uses and that may not be stored yet. They travel with it,
 *     into the same transaction or journal record, so that no row is ever kept without its key.
 */
public record EncodedRow(Row row, byte[] hash, List<WrappedKey> newKeys) {
  public static EncodedRow of(Row row, List<WrappedKey> newKeys) {
    return new EncodedRow(row, Leaves.hash(row), newKeys);
  }

  public UUID id() {
    return row.id();
  }
}
