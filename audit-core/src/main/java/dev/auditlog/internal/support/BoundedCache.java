package dev.auditlog.internal.support;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A thread-safe cache that drops what was used longest ago. */
public final class BoundedCache<K, V> {
  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;

  public BoundedCache(int capacity) {
    this.capacity = capacity;
  }

  public synchronized @Nullable V get(K key) {
    return values.get(key);
  }

  public synchronized void put(K key, V value) {
    values.put(key, value);
    if (values.size() > capacity) {
      values.remove(values.keySet().iterator().next());
    }
  }

  public synchronized void remove(K key) {
    values.remove(key);
  }

  public synchronized List<V> values() {
    return List.copyOf(values.values());
  }

  public synchronized void clear() {
    values.clear();
  }
}
