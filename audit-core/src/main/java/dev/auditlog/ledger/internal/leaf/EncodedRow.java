package dev.auditlog.ledger.internal.leaf;

import dev.auditlog.spi.Row;
import dev.auditlog.spi.WrappedKey;
import java.util.List;
import java.util.UUID;

/**
 * A row that is ready to store.
 *
 * @param hash the hash of its leaf
 * @param keys the data keys that it uses
 * @param newKeys those of them that may not be stored yet. They go into the same transaction, so
 *     that no row is ever kept without its key.
 */
public record EncodedRow(Row row, byte[] hash, List<WrappedKey> keys, List<WrappedKey> newKeys) {
  /** A row none of whose keys is known to be stored. */
  public static EncodedRow of(Row row, List<WrappedKey> keys) {
    return new EncodedRow(row, Leaves.hash(row), keys, keys);
  }

  public UUID id() {
    return row.id();
  }

  /** The row for after an outage, from which the database may come back as an older copy. */
  public EncodedRow withAllKeysNew() {
    return new EncodedRow(row, hash, keys, keys);
  }
}
