package dev.auditlog.ledger;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.internal.proving.ConsistencyPath;

/** Shows, with no database, that a checkpoint extends an earlier one. Immutable. */
public sealed interface ConsistencyProof permits ConsistencyPath {
  /**
   * Reads what {@link #toString()} gave. Checks nothing: see {@link #isValid}.
   *
   * @throws InvalidArgumentException if the text is no such proof
   */
  static ConsistencyProof parse(String text) {
    return ConsistencyPath.parse(Require.notNull(text, "text"));
  }

  /** The later checkpoint. */
  Checkpoint checkpoint();

  /** Whether {@link #checkpoint()} extends this one. Checks no signature. */
  boolean isValid(Checkpoint older);

  /** The older size, the hashes and the later checkpoint, as a C2SP witness takes them. */
  @Override
  String toString();
}
