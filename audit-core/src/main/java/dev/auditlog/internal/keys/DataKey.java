package dev.auditlog.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.internal.support.Bytes;
import dev.auditlog.privacy.internal.Gcm;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.WrappedKey;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import javax.crypto.SecretKey;

/**
 * An unwrapped data key. A ciphertext is base64 of a format byte, the key's id and the cipher's
 * output; it is bound to that header, its entry, its column and its tenant. Thread-safe.
 */
public final class DataKey {
  private static final byte FORMAT = 1;
  private static final int HEADER_LENGTH = 17;
  private static final Duration TRUSTED_FOR = Duration.ofMinutes(1);

  private volatile WrappedKey wrapped;
  private final SecretKey secret;
  private final byte[] header;
  private volatile boolean stored;
  private volatile long seenAt = System.nanoTime();

  DataKey(WrappedKey wrapped, byte[] secret) {
    this.wrapped = wrapped;
    this.secret = Gcm.key(secret);
    this.header = Bytes.putId(ByteBuffer.allocate(HEADER_LENGTH).put(FORMAT), wrapped.id()).array();
  }

  /** The key that a ciphertext names, or empty if the text is no ciphertext. */
  public static Optional<UUID> idIn(String ciphertext) {
    return Bytes.fromBase64(ciphertext.substring(0, Math.min(24, ciphertext.length())))
        .filter(start -> start.length >= HEADER_LENGTH && start[0] == FORMAT)
        .map(start -> Bytes.getId(ByteBuffer.wrap(start, 1, 16)));
  }

  public WrappedKey wrapped() {
    return wrapped;
  }

  /** Whether the key's row is known to be committed. */
  public boolean isStored() {
    return stored;
  }

  public String encrypt(String plain, UUID entry, String tenant, Column column) {
    return Bytes.toBase64(
        Gcm.encrypt(secret, header, plain.getBytes(UTF_8), associatedData(entry, tenant, column)));
  }

  public Optional<String> decrypt(String ciphertext, UUID entry, String tenant, Column column) {
    return Bytes.fromBase64(ciphertext)
        .flatMap(
            bytes ->
                Gcm.decrypt(secret, bytes, HEADER_LENGTH, associatedData(entry, tenant, column)))
        .map(plain -> new String(plain, UTF_8));
  }

  /**
   * Notes how the key is wrapped now, since the master key that wrapped it before may be dropped.
   */
  void storedAs(WrappedKey current) {
    wrapped = current;
  }

  void seenStored() {
    seenAt = System.nanoTime();
    stored = true;
  }

  /** A key's row is looked at now and then, so that nobody goes on using one that was deleted. */
  boolean isFresh() {
    return System.nanoTime() - seenAt < TRUSTED_FOR.toNanos();
  }

  private byte[] associatedData(UUID entry, String tenant, Column column) {
    byte[] tenantBytes = tenant.getBytes(UTF_8);
    ByteBuffer data = ByteBuffer.allocate(HEADER_LENGTH + 17 + tenantBytes.length).put(header);
    return Bytes.putId(data, entry).put((byte) column.tag()).put(tenantBytes).array();
  }
}
