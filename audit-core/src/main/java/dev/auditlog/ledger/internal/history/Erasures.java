package dev.auditlog.ledger.internal.history;

import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.WrappedKey;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/**
 * The keys that were destroyed on purpose. Immutable.
 *
 * @param destroyedKeys each such key, and whose it was
 * @param forgotten for each forgotten person and deleted tenant, the number of the latest such
 *     record
 */
public record Erasures(Map<UUID, KeyOwner> destroyedKeys, Map<KeyOwner, Long> forgotten) {
  public static final Erasures NONE = new Erasures(Map.of(), Map.of());

  /** No id can hold a NUL. */
  private static final String EVERYONE = "\0";

  /** Stands for a tenant and all its people, whom the history then need not name. */
  public static KeyOwner everyoneIn(String tenant) {
    return new KeyOwner(tenant, EVERYONE);
  }

  public static boolean isWholeTenant(KeyOwner owner) {
    return owner.person().equals(EVERYONE);
  }

  /** Whether a record names this key as one of the owner's that it destroyed. */
  public boolean destroyed(UUID key, KeyOwner owner) {
    KeyOwner named = destroyedKeys.get(key);
    return named != null && (named.equals(owner) || named.equals(everyoneIn(owner.tenant())));
  }

  /** Whether a key is one that its owner's erasure destroyed, or should have. */
  public boolean covers(WrappedKey key) {
    return key.epoch() < forgotten.getOrDefault(key.owner(), 0L)
        || key.epoch() < forgotten.getOrDefault(everyoneIn(key.owner().tenant()), 0L)
        || destroyedKeys.containsKey(key.id());
  }

  Erasures plus(Erasures later) {
    return new Erasures(
        merge(destroyedKeys, later.destroyedKeys), merge(forgotten, later.forgotten));
  }

  private static <K, V> Map<K, V> merge(Map<K, V> known, Map<K, V> added) {
    if (added.isEmpty()) {
      return known;
    }
    Map<K, V> all = new HashMap<>(known);
    all.putAll(added);
    return Collections.unmodifiableMap(all);
  }
}
