package dev.auditlog.ledger;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.internal.proving.CheckpointText;
import dev.auditlog.ledger.internal.signing.CheckpointNote;

/**
 * The size and root hash of the ledger at one moment. Kept where the database's users cannot reach
 * it, it commits the log to all that was sealed by then. Immutable, with value equality.
 */
public sealed interface Checkpoint permits CheckpointText {
  /**
   * Reads what {@link #toString()} gave. Checks no signature: see {@link #isSignedBy}.
   *
   * @throws InvalidArgumentException if the text is no checkpoint
   */
  static Checkpoint parse(String text) {
    return new CheckpointText(
        CheckpointNote.parse(CheckpointNote.tidy(Require.notNull(text, "text"))));
  }

  /** The log's name, which is its signing key's. */
  String origin();

  /** How many positions are sealed: entries, and the library's own history records. */
  long size();

  /** The tree's root hash. */
  byte[] rootHash();

  /** Whether this key, in the form of {@link SigningKey#verifierKey()}, signed it. */
  boolean isSignedBy(String verifierKey);

  /** The C2SP checkpoint, signed if the logger has a key. */
  @Override
  String toString();
}
