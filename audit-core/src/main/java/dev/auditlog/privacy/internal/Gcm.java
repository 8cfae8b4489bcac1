package dev.auditlog.privacy.internal;

import dev.auditlog.error.AuditException;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-256-GCM. The output is a random 12-byte nonce, the ciphertext and a 16-byte tag. */
public final class Gcm {
  public static final int KEY_LENGTH = 32;

  private static final int NONCE_LENGTH = 12;
  private static final int TAG_LENGTH = 16;
  private static final SecureRandom RANDOM = new SecureRandom();

  // Looking a cipher up costs more than encrypting a field.
  private static final ThreadLocal<Cipher> CIPHER = ThreadLocal.withInitial(Gcm::lookUp);

  private Gcm() {}

  public static SecretKey key(byte[] bytes) {
    return new SecretKeySpec(bytes, "AES");
  }

  /** The header, followed by the encrypted bytes. */
  public static byte[] encrypt(SecretKey key, byte[] header, byte[] plain, byte[] associatedData) {
    byte[] nonce = new byte[NONCE_LENGTH];
    RANDOM.nextBytes(nonce);
    byte[] out = Arrays.copyOf(header, header.length + NONCE_LENGTH + plain.length + TAG_LENGTH);
    System.arraycopy(nonce, 0, out, header.length, NONCE_LENGTH);
    try {
      Cipher cipher = CIPHER.get();
      cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(8 * TAG_LENGTH, nonce));
      cipher.updateAAD(associatedData);
      cipher.doFinal(plain, 0, plain.length, out, header.length + NONCE_LENGTH);
      return out;
    } catch (GeneralSecurityException e) {
      throw unsupported(e);
    }
  }

  /** Decrypts what follows a header. Empty unless key, bytes and associated data are all right. */
  public static Optional<byte[]> decrypt(
      SecretKey key, byte[] bytes, int headerLength, byte[] associatedData) {
    int start = headerLength + NONCE_LENGTH;
    if (bytes.length < start + TAG_LENGTH) {
      return Optional.empty();
    }
    try {
      Cipher cipher = CIPHER.get();
      cipher.init(
          Cipher.DECRYPT_MODE,
          key,
          new GCMParameterSpec(8 * TAG_LENGTH, bytes, headerLength, NONCE_LENGTH));
      cipher.updateAAD(associatedData);
      return Optional.of(cipher.doFinal(bytes, start, bytes.length - start));
    } catch (AEADBadTagException e) {
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      throw unsupported(e);
    }
  }

  private static Cipher lookUp() {
    try {
      return Cipher.getInstance("AES/GCM/NoPadding");
    } catch (GeneralSecurityException e) {
      throw unsupported(e);
    }
  }

  private static AuditException unsupported(GeneralSecurityException cause) {
    return new AuditException(
        "This JVM cannot use AES-256-GCM. Check its security providers.", cause);
  }
}
