package dev.auditlog.internal.capture.snapshot;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * What was worked out about classes. Unlike a {@link ClassValue}, it hangs nothing of ours on them,
 * so a class from a longer-lived loader does not keep this library's. Thread-safe.
 */
final class ClassCache<V> {
  private static final int MOST_CLASSES = 4000;

  private final Map<Class<?>, V> known = new ConcurrentHashMap<>();
  private final Function<Class<?>, V> compute;

  ClassCache(Function<Class<?>, V> compute) {
    this.compute = compute;
  }

  V get(Class<?> type) {
    V value = known.get(type);
    if (value == null) {
      value = compute.apply(type);
      if (known.size() >= MOST_CLASSES) {
        known.clear();
      }
      known.put(type, value);
    }
    return value;
  }
}
