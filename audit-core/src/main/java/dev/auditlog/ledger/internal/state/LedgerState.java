package dev.auditlog.ledger.internal.state;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.tree.Frontier;
import java.util.Optional;

/** A head, and the history that it stands for. Immutable. */
public record LedgerState(LedgerHead head, History history) {
  public static final LedgerState EMPTY =
      new LedgerState(LedgerHead.of(Frontier.EMPTY, History.EMPTY, null), History.EMPTY);

  public long size() {
    return head.size();
  }

  /**
   * Whether an operator has put on record that the log does not extend a checkpoint. Where a key is
   * expected, only a signed ledger is believed.
   */
  public boolean abandons(CheckpointNote checkpoint, TrustedKeys trust) {
    boolean keyExpected = trust.hasKeys() || !checkpoint.note().signatures().isEmpty();
    return history.recovery().abandons(checkpoint) && (head.isSigned() || !keyExpected);
  }

  public boolean isWhole(TrustedKeys trust) {
    try {
      check(trust);
      return true;
    } catch (IntegrityException e) {
      return false;
    }
  }

  /** Throws unless the history is the head's, and the head is signed as the history says. */
  public void check(TrustedKeys trust) {
    Optional<String> signer = head.trustedSigner(trust);
    if (!head.agreesWith(history)) {
      throw new IntegrityException(
          "The history is not the one that was sealed: a record was changed, added or removed.");
    }
    Optional<String> expected = history.signingKey();
    if (head.isSigned() != expected.isPresent()
        || (signer.isPresent() && !signer.equals(expected))) {
      throw new IntegrityException(
          "The ledger's head is not signed by the key that the history names.");
    }
  }
}
