package dev.auditlog.privacy;

import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.privacy.internal.Gcm;
import javax.crypto.SecretKey;

/** A master key whose bytes are in this process. */
final class LocalMasterKey implements MasterKey {
  private final String id;
  private final SecretKey key;

  LocalMasterKey(String id, byte[] key32) {
    this.id = Require.notBlank(id, "A master key's id");
    Require.that(
        Require.notNull(key32, "key32").length == Gcm.KEY_LENGTH,
        "A master key must be exactly 32 bytes.");
    this.key = Gcm.key(key32);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public byte[] wrap(byte[] dataKey, byte[] associatedData) {
    return Gcm.encrypt(key, new byte[0], dataKey, associatedData);
  }

  @Override
  public byte[] unwrap(byte[] wrapped, byte[] associatedData) {
    return Gcm.decrypt(key, wrapped, 0, associatedData)
        .orElseThrow(
            () ->
                new KeyMissingException(
                    "Master key '"
                        + id
                        + "' does not open a data key that is stored under its id. Give the key that had this id before; a new key needs a new id. If the key is right, the stored data key is damaged."));
  }

  @Override
  public String toString() {
    return "MasterKey[" + id + "]";
  }
}
