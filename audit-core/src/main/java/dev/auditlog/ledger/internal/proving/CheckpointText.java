package dev.auditlog.ledger.internal.proving;

import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.Verifier;
import org.jspecify.annotations.Nullable;

/** A checkpoint, equal to any other with the same text. */
public record CheckpointText(CheckpointNote note) implements Checkpoint {
  public static CheckpointNote of(Checkpoint checkpoint) {
    return ((CheckpointText) checkpoint).note;
  }

  @Override
  public String origin() {
    return note.origin();
  }

  @Override
  public long size() {
    return note.size();
  }

  @Override
  public byte[] rootHash() {
    return note.root().clone();
  }

  @Override
  public boolean isSignedBy(String verifierKey) {
    return note.note().isSignedBy(Verifier.parse(verifierKey));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CheckpointText && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return note.note().toString();
  }
}
