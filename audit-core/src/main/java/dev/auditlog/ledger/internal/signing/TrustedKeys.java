package dev.auditlog.ledger.internal.signing;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a logger was given.
 *
 * @param signer what it signs with, if anything
 * @param signers that key and earlier ones, whose receipts it can check
 * @param verifiers every key whose checkpoints it accepts
 */
public record TrustedKeys(@Nullable Signer signer, List<Signer> signers, List<Verifier> verifiers) {
  public static TrustedKeys of(List<Signer> newestFirst, List<Verifier> others) {
    return new TrustedKeys(
        newestFirst.isEmpty() ? null : newestFirst.get(0),
        List.copyOf(newestFirst),
        Stream.concat(newestFirst.stream().map(Signer::verifier), others.stream()).toList());
  }

  /** Whether this logger expects the log to be signed. */
  public boolean hasKeys() {
    return !verifiers.isEmpty();
  }
}
