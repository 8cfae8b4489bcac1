package dev.auditlog.ledger.internal.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Bytes;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An Ed25519 private key with its name, and the key derived from it for receipts. Immutable. */
public final class Signer {
  private static final String PREFIX = "PRIVATE+KEY+";
  private static final String HMAC = "HmacSHA256";

  private final byte[] seed;
  private final PrivateKey key;
  private final Verifier verifier;
  private final SecretKeySpec receiptKey;

  private Signer(String name, byte[] seed) {
    KeyPair pair = pairFrom(seed);
    byte[] encoded = pair.getPublic().getEncoded();
    this.seed = seed;
    this.key = pair.getPrivate();
    this.verifier =
        new Verifier(
            name,
            Arrays.copyOfRange(encoded, encoded.length - Verifier.KEY_LENGTH, encoded.length));
    this.receiptKey =
        new SecretKeySpec(
            hmac(new SecretKeySpec(seed, HMAC), "dev.auditlog receipt v1".getBytes(UTF_8)), HMAC);
  }

  public static Signer generate(String name) {
    return new Signer(name, Bytes.random(Verifier.KEY_LENGTH));
  }

  /** Reads the form that Go's {@code sumdb/note} package uses too. */
  public static Signer parse(String text) {
    String form =
        "A signing key must read PRIVATE+KEY+name+id+key, as SigningKey.secretText() gives it.";
    String trimmed = text.replace("\uFEFF", "").strip();
    String[] parts = trimmed.split("\\+", 5);
    Require.that(parts.length == 5, form);
    Signer signer = new Signer(parts[2], Verifier.rawKey(parts[4], form));
    Require.that(signer.secretText().equals(trimmed), form);
    return signer;
  }

  public String secretText() {
    byte[] typed = ByteBuffer.allocate(1 + seed.length).put(Verifier.ED25519).put(seed).array();
    return PREFIX
        + verifier.name()
        + "+"
        + HexFormat.of().toHexDigits(verifier.id())
        + "+"
        + Bytes.toBase64(typed);
  }

  public Verifier verifier() {
    return verifier;
  }

  public byte[] sign(byte[] message) {
    try {
      Signature signature = Signature.getInstance("Ed25519");
      signature.initSign(key);
      signature.update(message);
      return signature.sign();
    } catch (GeneralSecurityException e) {
      throw new AuditException("This JVM cannot sign with Ed25519.", e);
    }
  }

  /** An HMAC, for where a signature would cost too much. */
  public byte[] mac(byte[]... parts) {
    return hmac(receiptKey, parts);
  }

  private static byte[] hmac(SecretKeySpec key, byte[]... parts) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(key);
      Arrays.stream(parts).forEach(mac::update);
      return mac.doFinal();
    } catch (GeneralSecurityException e) {
      throw new AuditException("This JVM has no HMAC-SHA256.", e);
    }
  }

  /**
   * The JDK derives a public key only while generating a pair, so the seed is passed as its source
   * of randomness.
   */
  private static KeyPair pairFrom(byte[] seed) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("Ed25519");
      generator.initialize(NamedParameterSpec.ED25519, new FixedSeed(seed));
      KeyPair pair = generator.generateKeyPair();
      if (pair.getPrivate() instanceof EdECPrivateKey made
          && Arrays.equals(made.getBytes().orElse(null), seed)) {
        return pair;
      }
      throw new AuditException("This JVM's Ed25519 provider cannot derive a key from a seed.");
    } catch (GeneralSecurityException e) {
      throw new AuditException("This JVM has no Ed25519.", e);
    }
  }

  private static final class FixedSeed extends SecureRandom {
    private static final long serialVersionUID = 1L;

    private final byte[] seed;

    FixedSeed(byte[] seed) {
      this.seed = seed;
    }

    @Override
    public void nextBytes(byte[] bytes) {
      System.arraycopy(seed, 0, bytes, 0, Math.min(seed.length, bytes.length));
    }
  }
}
