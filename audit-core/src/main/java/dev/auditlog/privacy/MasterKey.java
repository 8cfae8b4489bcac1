package dev.auditlog.privacy;

import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.StoreUnavailableException;

/**
 * The host's key, which protects the data keys. It never sees an entry, so a KMS can implement it:
 * it is called once for each data key that is made or loaded, and loaded keys are cached.
 *
 * <p>Implementations must be thread-safe, and should give up on a remote service within a few
 * seconds. They throw {@link StoreUnavailableException} for a fault that may pass; anything else
 * reaches the caller as a {@link KeyMissingException}.
 */
public interface MasterKey {
  /**
   * A key held in this process, which wraps with AES-256-GCM.
   *
   * @param id see {@link #id()}
   * @param key32 32 random bytes, which are copied
   */
  static MasterKey of(String id, byte[] key32) {
    return new LocalMasterKey(id, key32);
  }

  /**
   * The name, of at most 200 characters, that is stored with all that this key wraps. No secret.
   */
  String id();

  /** Encrypts a data key to at most 8 KiB, bound to the associated data. */
  byte[] wrap(byte[] dataKey, byte[] associatedData);

  /** Undoes {@link #wrap}. Throws unless key, bytes and associated data are all the same. */
  byte[] unwrap(byte[] wrapped, byte[] associatedData);
}
