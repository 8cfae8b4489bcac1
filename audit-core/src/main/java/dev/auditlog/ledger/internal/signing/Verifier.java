package dev.auditlog.ledger.internal.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Bytes;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The public half of a signing key, with its name. Immutable. */
public final class Verifier {
  static final byte ED25519 = 1;
  static final int KEY_LENGTH = 32;

  private static final byte[] X509_PREFIX = HexFormat.of().parseHex("302a300506032b6570032100");
  private static final Pattern NAME = Pattern.compile("[^+\\p{Z}\\p{Cc}\\p{Cs}]{1,200}");

  private final String name;
  private final int id;
  private final PublicKey key;
  private final String text;

  Verifier(String name, byte[] rawKey) {
    Require.that(
        isName(name),
        "An origin must be 1 to 200 characters with no space and no '+', such as example.com/audit.");
    byte[] typed = ByteBuffer.allocate(1 + KEY_LENGTH).put(ED25519).put(rawKey).array();
    this.name = name;
    this.id = ByteBuffer.wrap(Sha256.of((name + "\n").getBytes(UTF_8), typed)).getInt();
    this.text = name + "+" + HexFormat.of().toHexDigits(id) + "+" + Bytes.toBase64(typed);
    try {
      byte[] encoded =
          ByteBuffer.allocate(X509_PREFIX.length + KEY_LENGTH).put(X509_PREFIX).put(rawKey).array();
      this.key = KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(encoded));
    } catch (GeneralSecurityException e) {
      throw new InvalidArgumentException("The verifier key is no Ed25519 key.");
    }
  }

  public static Verifier parse(String text) {
    String form = "A verifier key must read name+id+key, as SigningKey.verifierKey() gives it.";
    String trimmed = Require.notNull(text, "verifierKey").strip();
    String[] parts = trimmed.split("\\+", 3);
    Require.that(parts.length == 3, form);
    Verifier verifier = new Verifier(parts[0], rawKey(parts[2], form));
    Require.that(verifier.text.equals(trimmed), form);
    return verifier;
  }

  /** The key in base64 of a type byte and 32 bytes. */
  static byte[] rawKey(String base64, String fault) {
    byte[] typed = Bytes.fromBase64(base64).orElse(new byte[0]);
    Require.that(typed.length == 1 + KEY_LENGTH && typed[0] == ED25519, fault);
    return Arrays.copyOfRange(typed, 1, typed.length);
  }

  static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  public String name() {
    return name;
  }

  public int id() {
    return id;
  }

  public boolean verifies(byte[] message, byte[] signature) {
    try {
      Signature check = Signature.getInstance("Ed25519");
      check.initVerify(key);
      check.update(message);
      // Some JDKs ignore what follows the 64 bytes.
      return signature.length == 64 && check.verify(signature);
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  /** The C2SP verifier key. */
  @Override
  public String toString() {
    return text;
  }
}
