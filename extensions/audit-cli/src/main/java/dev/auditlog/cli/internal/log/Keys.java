package dev.auditlog.cli.internal.log;

import dev.auditlog.AuditLogger;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The keys that a command was given.
 *
 * @param masters newest first
 * @param encrypted the fields that the application encrypts, if the command was told
 */
public record Keys(
    List<String> verifiers,
    List<SigningKey> signers,
    List<MasterKey> masters,
    Optional<List<EncryptedField>> encrypted) {
  /** The verifier keys, with those of the signing keys. */
  public List<String> publicKeys() {
    return Stream.concat(verifiers.stream(), signers.stream().map(SigningKey::verifierKey))
        .toList();
  }

  /** The same, with this signing key first, which makes it the one that a logger signs with. */
  Keys signingWith(SigningKey first) {
    return new Keys(
        verifiers,
        Stream.concat(Stream.of(first), signers.stream()).distinct().toList(),
        masters,
        encrypted);
  }

  /** The same, with the first master key as the one that wraps data keys. */
  public Keys encrypting(EncryptedField... fields) {
    return new Keys(verifiers, signers, masters, Optional.of(List.of(fields)));
  }

  AuditLogger.Builder giveTo(AuditLogger.Builder builder) {
    builder.verifyWith(verifiers.toArray(String[]::new));
    if (!signers.isEmpty()) {
      builder.signWith(signers.get(0), signers.stream().skip(1).toArray(SigningKey[]::new));
    }
    List<EncryptedField> fields = encrypted.orElse(List.of());
    if (!fields.isEmpty()) {
      builder.encrypt(masters.get(0), fields.toArray(EncryptedField[]::new));
    }
    return builder.decryptWith(masters.toArray(MasterKey[]::new));
  }
}
