package dev.auditlog.it;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Tables;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** A real store whose calls a test can see, hold up or fail, and whose clock it can set. */
public final class WatchedStore {
  private WatchedStore() {}

  /**
   * Runs {@code before} with the name of each method that is called, of the store or of its tables.
   */
  public static AuditStore of(AuditStore store, Consumer<String> before) {
    return of(store, () -> store.now(), before);
  }

  public static AuditStore of(
      AuditStore store, Supplier<Optional<Instant>> now, Consumer<String> before) {
    return proxy(
        AuditStore.class,
        (proxy, method, arguments) -> {
          before.accept(method.getName());
          if (method.getName().equals("now")) {
            return now.get();
          }
          if (method.getName().equals("read")) {
            @SuppressWarnings("unchecked")
            Function<Tables, Object> work = (Function<Tables, Object>) arguments[0];
            return store.read(tables -> work.apply((Tables) watched(Tables.class, tables, before)));
          }
          return call(store, method, arguments);
        });
  }

  private static Object watched(Class<?> type, Object target, Consumer<String> before) {
    return proxy(
        type,
        (proxy, method, arguments) -> {
          before.accept(method.getName());
          Object result = call(target, method, arguments);
          return type == Tables.class && method.getReturnType().isInterface()
              ? watched(method.getReturnType(), result, before)
              : result;
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
