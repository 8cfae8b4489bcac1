package dev.auditlog.spi;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * The wrapped data keys. A destroyed key keeps its row, so that it cannot return. Not thread-safe.
 */
public interface KeyTable {
  /** Adds those of the keys whose id has no row. */
  void insert(Collection<WrappedKey> keys);

  /** Those of the keys that exist and are not destroyed. */
  List<WrappedKey> find(Collection<UUID> ids);

  /** All keys of these owners that are not destroyed. */
  List<WrappedKey> ownedBy(Collection<KeyOwner> owners);

  /** All keys of this tenant and its people that are not destroyed. */
  default List<WrappedKey> ofTenant(String tenant) {
    return masterKeyIds().stream()
        .flatMap(id -> wrappedBy(id, Integer.MAX_VALUE).stream())
        .filter(key -> key.owner().tenant().equals(tenant))
        .toList();
  }

  /** The ids of the master keys that wrap at least one key. */
  Set<String> masterKeyIds();

  /** Some of the keys that this master key wraps. */
  List<WrappedKey> wrappedBy(String masterKeyId, int limit);

  /** Replaces a key's master key id and bytes, unless it is destroyed, and tells whether it did. */
  boolean rewrap(WrappedKey key);

  /** Clears the master key id and bytes of these keys. */
  void destroy(Collection<UUID> ids);
}
