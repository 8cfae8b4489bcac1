package dev.auditlog.ledger.internal.sealing;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.spi.Receipt;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether a logger may extend the ledger, with which key, and by which receipts. Immutable. */
public record SealingRights(TrustedKeys trust, boolean readOnly) {
  public static final String READ_ONLY =
      "This logger was built with readOnly(), and writes nothing.";

  /** What to do with a waiting receipt. */
  public enum Verdict {
    SEAL,
    /** It was not written with the log's key. */
    UNVOUCHED,
    /** It was sealed before, and its entries were purged. */
    COPY
  }

  /** The key to sign the next head with: the one that the history names, if this logger has it. */
  public @Nullable Signer signer(History history) {
    return trust.signerFor(history.signingKey());
  }

  /**
   * Whether this logger is meant to extend the ledger. One with only verifier keys is meant to
   * read.
   */
  public boolean isMeantToSeal() {
    return !readOnly && (trust.signer() != null || !trust.hasKeys());
  }

  /** Why this logger may not extend the ledger, if so. */
  public Optional<String> obstacle(LedgerState state) {
    if (readOnly) {
      return Optional.of(READ_ONLY);
    }
    if (trust.signer() == null) {
      return state.head().isSigned() || trust.hasKeys()
          ? Optional.of(
              "The log is signed and this logger has no signing key, so it seals nothing, and what it logs counts as forged. Give it the key with signWith(...).")
          : Optional.empty();
    }
    return signer(state.history()) != null
        ? Optional.empty()
        : Optional.of(
            "This logger's signing key has been replaced by a newer one. Give it that with signWith(...).");
  }

  /** Throws unless this logger may add a record to the history. */
  public void requireMayRecord(LedgerState state) {
    obstacle(state)
        .ifPresent(
            reason -> {
              throw readOnly ? new AuditException(reason) : new KeyMissingException(reason);
            });
    requireUnderstood(state.history());
  }

  /** Throws unless this logger may write on a damaged ledger, signing with this key. */
  public void requireMayMend(boolean signed, @Nullable Signer signer) {
    if (readOnly) {
      throw new AuditException(READ_ONLY);
    }
    if (signer == null && (signed || trust.hasKeys())) {
      throw new KeyMissingException(
          "The log is signed, and this logger lacks its key. Give it that with signWith(...).");
    }
  }

  public static void requireUnderstood(History history) {
    if (!history.understood()) {
      throw new AuditException(
          "The history has a record from a later version of this library, which may be a hold. Upgrade this node: until then it logs and seals, but does not purge or erase.");
    }
  }

  public Verdict judge(Receipt receipt, LedgerState state) {
    // With no signing key, all that can be told of a receipt is whether it claims to have a MAC.
    boolean vouchedFor =
        trust.signers().isEmpty()
            ? !state.head().isSigned() || Receipts.hasMac(receipt)
            : Receipts.isVouchedFor(receipt, trust.signers());
    if (!vouchedFor) {
      return Verdict.UNVOUCHED;
    }
    return state.history().purges().receipts().includes(receipt) ? Verdict.COPY : Verdict.SEAL;
  }
}
