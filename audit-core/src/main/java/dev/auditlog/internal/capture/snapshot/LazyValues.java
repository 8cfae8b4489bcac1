package dev.auditlog.internal.capture.snapshot;

import static java.util.Objects.requireNonNull;

import dev.auditlog.internal.capture.tree.Marker;
import java.util.Map;

/** Hibernate's proxies and collections, read without loading them: an entry must run no query. */
final class LazyValues {
  private static final String PROXY = "org.hibernate.proxy.HibernateProxy";
  private static final String INITIALIZER = "org.hibernate.proxy.LazyInitializer";
  private static final String COLLECTION = "org.hibernate.collection.spi.PersistentCollection";

  private LazyValues() {}

  static boolean covers(Class<?> type) {
    return ValueKind.supertype(type, PROXY) != null
        || ValueKind.supertype(type, COLLECTION) != null;
  }

  static void read(Object value, Snapshot snapshot, TreeBuilder tree)
      throws ReflectiveOperationException {
    if (ValueKind.supertype(value.getClass(), PROXY) != null) {
      readProxy(
          value.getClass(), call(value, PROXY, "getHibernateLazyInitializer"), snapshot, tree);
    } else if (!(Boolean) call(value, COLLECTION, "wasInitialized")) {
      tree.add(Marker.NOT_LOADED);
    } else if (value instanceof Map<?, ?> map) {
      snapshot.readMap(map, map.entrySet());
    } else {
      snapshot.readItems((Iterable<?>) value);
    }
  }

  // The id is enough to show that a reference now points elsewhere.
  private static void readProxy(
      Class<?> proxy, Object initializer, Snapshot snapshot, TreeBuilder tree)
      throws ReflectiveOperationException {
    if (!(Boolean) call(initializer, INITIALIZER, "isUninitialized")) {
      snapshot.read(call(initializer, INITIALIZER, "getImplementation"));
    } else if (snapshot.isShallow()) {
      EntityReferences.write(
          proxy, call(initializer, INITIALIZER, "getInternalIdentifier"), snapshot, tree);
    } else if (tree.open(true, initializer)) {
      tree.name("id", false);
      snapshot.read(call(initializer, INITIALIZER, "getInternalIdentifier"));
      if (!snapshot.readsFields()) {
        tree.markPartial();
      }
      tree.close();
    }
  }

  private static Object call(Object target, String declaringType, String method)
      throws ReflectiveOperationException {
    return requireNonNull(ValueKind.supertype(target.getClass(), declaringType))
        .getMethod(method)
        .invoke(target);
  }
}
