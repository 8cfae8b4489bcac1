package dev.auditlog.ledger;

import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.internal.SigningSecret;
import dev.auditlog.ledger.internal.signing.Signer;
import java.nio.file.Path;

/** The Ed25519 key that signs one log's checkpoints. Keep it out of the database. Immutable. */
public sealed interface SigningKey permits SigningSecret {
  /**
   * Makes a new key.
   *
   * @param origin the log's name, such as {@code example.com/audit}, with no space and no plus sign
   */
  static SigningKey generate(String origin) {
    return new SigningSecret(Signer.generate(Require.notBlank(origin, "origin")));
  }

  /** Reads what {@link #secretText()} gave. */
  static SigningKey parse(String secretText) {
    return new SigningSecret(Signer.parse(Require.notNull(secretText, "secretText")));
  }

  /** Reads what {@link #save} wrote. */
  static SigningKey load(Path file) {
    return SigningSecret.load(Require.notNull(file, "file"));
  }

  /** Writes the key to a new file that only its owner can read. Never replaces a file. */
  void save(Path file);

  /** The private key as one line, for a secret store. {@code toString()} does not show it. */
  String secretText();

  /** The log's name. */
  String origin();

  /** The public key as C2SP text, which is all that an auditor needs. */
  String verifierKey();
}
