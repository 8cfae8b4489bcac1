package dev.auditlog.benchmarks;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.concurrent.atomic.LongAdder;
import javax.sql.DataSource;

/** Counts the statements, commits and rollbacks that go through a pool. Thread-safe. */
final class CountingPool {
  private final DataSource pool;
  private final LongAdder count = new LongAdder();

  CountingPool(DataSource pool) {
    this.pool = pool;
  }

  DataSource dataSource() {
    return (DataSource) watched(DataSource.class, pool);
  }

  /** Those since the last call. */
  long takeCount() {
    return count.sumThenReset();
  }

  private Object watched(Class<?> type, Object target) {
    return Proxy.newProxyInstance(
        CountingPool.class.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (method.getName().matches("execute.*|commit|rollback")) {
            count.increment();
          }
          try {
            Object result = method.invoke(target, arguments);
            Class<?> given = method.getReturnType();
            return given == Connection.class || Statement.class.isAssignableFrom(given)
                ? watched(given, result)
                : result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }
}
