package dev.auditlog.ledger.internal.signing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a logger was given.
 *
 * @param signer the key that it wants the log signed with, if any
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

  /** The signing key, of those given, whose verifier key this is. */
  public @Nullable Signer signerFor(Optional<String> verifierKey) {
    return signers.stream()
        .filter(each -> verifierKey.equals(Optional.of(each.verifier().toString())))
        .findFirst()
        .orElse(null);
  }

  /** Whether this logger expects the log to be signed. */
  public boolean hasKeys() {
    return !verifiers.isEmpty();
  }
}
