package dev.auditlog.internal.support;

import dev.auditlog.entry.internal.Sha256;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32C;

/** The byte forms that the stored formats share. All numbers are big-endian. */
public final class Bytes {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Bytes() {}

  public static byte[] random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  public static byte[] of(UUID id) {
    return putId(ByteBuffer.allocate(16), id).array();
  }

  public static ByteBuffer putId(ByteBuffer out, UUID id) {
    return out.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits());
  }

  public static UUID getId(ByteBuffer in) {
    return new UUID(in.getLong(), in.getLong());
  }

  /** Reads bytes, and allocates nothing for a length that the input cannot hold. */
  public static byte[] get(ByteBuffer in, int length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  /** Reads a four-byte length and that many bytes. */
  public static byte[] getSized(ByteBuffer in) {
    return get(in, in.getInt());
  }

  /** Each part behind its four-byte length. */
  public static byte[] sized(byte[]... parts) {
    ByteBuffer out =
        ByteBuffer.allocate(Arrays.stream(parts).mapToInt(part -> 4 + part.length).sum());
    for (byte[] part : parts) {
      out.putInt(part.length).put(part);
    }
    return out.array();
  }

  /** For the store, which cannot reach {@link Sha256}. */
  public static byte[] sha256(byte[] bytes) {
    return Sha256.of(bytes);
  }

  public static int crc(byte[] bytes, int offset, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }

  public static String toBase64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  /** Decodes padded standard base64. Empty for any other text, so that bytes have one spelling. */
  public static Optional<byte[]> fromBase64(String text) {
    try {
      byte[] bytes = Base64.getDecoder().decode(text);
      return toBase64(bytes).equals(text) ? Optional.of(bytes) : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Orders ids as the stores do. {@link UUID#compareTo} is signed. */
  public static int compare(UUID a, UUID b) {
    int high = Long.compareUnsigned(a.getMostSignificantBits(), b.getMostSignificantBits());
    return high != 0
        ? high
        : Long.compareUnsigned(a.getLeastSignificantBits(), b.getLeastSignificantBits());
  }
}
