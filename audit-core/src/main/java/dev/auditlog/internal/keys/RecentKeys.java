package dev.auditlog.internal.keys;

import dev.auditlog.internal.support.BoundedCache;
import dev.auditlog.spi.WrappedKey;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The data keys that this process has lately made, and written rows with. Thread-safe. */
final class RecentKeys {
  private static final int MAX_MADE = 10_000;

  private final Map<UUID, WrappedKey> used = new ConcurrentHashMap<>();
  private final BoundedCache<UUID, WrappedKey> made = new BoundedCache<>(MAX_MADE);

  void used(WrappedKey key) {
    used.put(key.id(), key);
  }

  void made(WrappedKey key) {
    made.put(key.id(), key);
  }

  List<WrappedKey> made() {
    return made.values();
  }

  /** Hands over the keys that were used since the last call that did not fail. */
  void checkUsed(Consumer<List<WrappedKey>> check) {
    List<WrappedKey> keys = List.copyOf(used.values());
    if (!keys.isEmpty()) {
      keys.forEach(key -> used.remove(key.id()));
      try {
        check.accept(keys);
      } catch (RuntimeException | Error e) {
        keys.forEach(this::used);
        throw e;
      }
    }
  }
}
