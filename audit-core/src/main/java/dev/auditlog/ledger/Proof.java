package dev.auditlog.ledger;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.internal.proving.InclusionProof;
import dev.auditlog.privacy.EncryptedField;
import java.util.Set;

/** Shows, with no database, that one entry is in the log. Immutable. */
public sealed interface Proof permits InclusionProof {
  /**
   * Reads what {@link #toString()} gave. Checks nothing: see {@link #isValid(String)}.
   *
   * @throws InvalidArgumentException if the text is no proof of ours
   */
  static Proof parse(String text) {
    return InclusionProof.parse(Require.notNull(text, "text"));
  }

  /** The entry's position in the ledger. */
  long position();

  /** The bytes that were hashed: the entry's row as it is stored. */
  byte[] leaf();

  /** The entry in the leaf, without the fields that are {@link #encrypted()} there. */
  AuditEntry entry();

  /** The fields that the leaf holds only as ciphertext. */
  Set<EncryptedField> encrypted();

  /** The checkpoint that the proof leads to. */
  Checkpoint checkpoint();

  /** Whether the leaf is in {@link #checkpoint()}, and this key signed that. */
  boolean isValid(String verifierKey);

  /** Whether the leaf is in a checkpoint that you trust. It must have the proof's own size. */
  boolean isValid(Checkpoint trusted);

  /** The C2SP tlog-proof, with the leaf as its extra data. */
  @Override
  String toString();
}
