package dev.auditlog.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.privacy.internal.Gcm;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.WrappedKey;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The master key that wraps new data keys, and the earlier ones that can still unwrap. */
public final class MasterKeys {

  private static final int SAMPLES = 3;

  private final Map<String, MasterKey> newestFirst = new LinkedHashMap<>();

  private final boolean canWrap;

  /** With no current key, the others only unwrap. */
  public MasterKeys(@Nullable MasterKey current, List<MasterKey> others) {
    this.canWrap = current != null;
    for (MasterKey key :
        Stream.concat(Stream.ofNullable(current), others.stream()).distinct().toList()) {
      String id = Require.notBlank(key.id(), "A master key's id");
      Require.that(
          id.length() <= 200 && id.equals(Limits.clean(id)),
          "A master key's id must be plain text of at most 200 characters.");
      Require.that(
          this.newestFirst.put(id, key) == null,
          "Two master keys have the id '" + id + "'. Give each its own.");
    }
  }

  public boolean isEmpty() {
    return newestFirst.isEmpty();
  }

  public boolean canWrap() {
    return canWrap;
  }

  public String currentId() {
    return newestFirst.keySet().iterator().next();
  }

  /** Throws unless these keys open what is stored. One damaged data key does not fail the check. */
  public void checkAgainst(AuditStore store) {
    for (String id : store.read(tables -> tables.keys().masterKeyIds())) {
      List<WrappedKey> samples = store.read(tables -> tables.keys().wrappedBy(id, SAMPLES));
      if (!samples.isEmpty() && samples.stream().noneMatch(this::opens)) {
        unwrap(samples.get(0));
      }
    }
  }

  public boolean opens(WrappedKey key) {
    try {
      unwrap(key);
      return true;
    } catch (KeyMissingException e) {
      return false;
    }
  }

  /** The same data key, under the current master key. */
  public WrappedKey rewrap(WrappedKey key) {
    WrappedKey rewrapped = wrap(key.id(), key.owner(), key.epoch(), unwrap(key));
    // The old bytes are about to be overwritten, so the new ones had better open.
    unwrap(rewrapped);
    return rewrapped;
  }

  WrappedKey wrap(UUID id, KeyOwner owner, long epoch, byte[] secret) {
    byte[] bytes =
        using(currentId(), master -> master.wrap(secret.clone(), associatedData(id, owner, epoch)));
    return new WrappedKey(id, owner, epoch, currentId(), bytes);
  }

  byte[] unwrap(WrappedKey key) {
    byte[] secret =
        using(
            key.masterKeyId(),
            master ->
                master.unwrap(key.bytes(), associatedData(key.id(), key.owner(), key.epoch())));
    if (secret.length != Gcm.KEY_LENGTH) {
      throw new KeyMissingException(
          "Master key '" + key.masterKeyId() + "' unwrapped a data key that is not 32 bytes long.");
    }
    return secret;
  }

  private byte[] using(String id, Function<MasterKey, byte[]> work) {
    MasterKey master = newestFirst.get(id);
    if (master == null) {
      throw new KeyMissingException(
          "Data keys are wrapped by master key '"
              + id
              + "', which this logger was not given. Pass it to encrypt(...), previousMasterKeys(...) or decryptWith(...).");
    }
    try {
      return requireNonNull(work.apply(master));
    } catch (StoreUnavailableException | KeyMissingException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new KeyMissingException(
          "Master key '" + id + "' failed. Check that it is the right key and can be reached.", e);
    }
  }

  private static byte[] associatedData(UUID id, KeyOwner owner, long epoch) {
    return Bytes.sized(
        Bytes.of(id),
        owner.tenant().getBytes(UTF_8),
        owner.person().getBytes(UTF_8),
        ByteBuffer.allocate(8).putLong(epoch).array());
  }
}
