package dev.auditlog.hibernate.internal.services;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.InvalidArgumentException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.hibernate.engine.jdbc.internal.JdbcServicesImpl;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.sql.exec.spi.ExecutionContext;
import org.hibernate.sql.exec.spi.JdbcMutationExecutor;
import org.hibernate.sql.exec.spi.JdbcOperation;
import org.hibernate.sql.exec.spi.JdbcSelectExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Shows a watcher the statements that Hibernate makes from JPQL and Criteria, for which it has no
 * event. Thread-safe.
 */
public final class WatchedStatements extends JdbcServicesImpl {
  private static final long serialVersionUID = 1L;

  /** Factories may share a registry, and so this service. */
  private final transient Map<SessionFactoryImplementor, Watcher> watchers =
      new ConcurrentHashMap<>();

  private final transient JdbcSelectExecutor selects =
      (JdbcSelectExecutor)
          Proxy.newProxyInstance(
              JdbcSelectExecutor.class.getClassLoader(),
              new Class<?>[] {JdbcSelectExecutor.class},
              (proxy, method, arguments) -> select(method, arguments));

  /** Sees the statements of one factory. */
  public interface Watcher {
    /**
     * May throw to stop the statement. Otherwise gives what is told its number of rows, once it has
     * run.
     */
    LongConsumer beforeStatement(String sql, SharedSessionContractImplementor session);
  }

  public static void watch(SessionFactoryImplementor factory, Watcher watcher) {
    if (!(factory.getJdbcServices() instanceof WatchedStatements services)) {
      throw new InvalidArgumentException(
          "Bulk statements could not be seen, as Hibernate has not loaded our services. If you merge jars, merge their META-INF/services too.");
    }
    if (services.watchers.putIfAbsent(factory, watcher) != null) {
      throw new InvalidArgumentException("This factory is audited already.");
    }
  }

  @Override
  public JdbcMutationExecutor getJdbcMutationExecutor() {
    JdbcMutationExecutor real = super.getJdbcMutationExecutor();
    return watchers.isEmpty()
        ? real
        : (mutation, bindings, statements, check, context) -> {
          LongConsumer after =
              mutation.getClass().getSimpleName().endsWith("Native")
                  ? rows -> {}
                  : before(mutation, context);
          int rows = real.execute(mutation, bindings, statements, check, context);
          after.accept(rows);
          return rows;
        };
  }

  /**
   * On PostgreSQL, a change to an entity in several tables is a query with common table
   * expressions. The executor's methods differ by version.
   */
  @Override
  public JdbcSelectExecutor getJdbcSelectExecutor() {
    return watchers.isEmpty() ? super.getJdbcSelectExecutor() : selects;
  }

  private @Nullable Object select(Method method, Object @Nullable [] arguments) throws Throwable {
    LongConsumer after =
        arguments != null
                && arguments.length > 2
                && arguments[0] instanceof JdbcOperation query
                && query.getSqlString().startsWith("with ")
                && arguments[2] instanceof ExecutionContext context
            ? before(query, context)
            : null;
    try {
      Object result = method.invoke(super.getJdbcSelectExecutor(), arguments);
      if (after != null) {
        after.accept(
            result instanceof List<?> rows
                    && rows.size() == 1
                    && rows.get(0) instanceof Number count
                ? count.longValue()
                : 0);
      }
      return result;
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private LongConsumer before(JdbcOperation statement, ExecutionContext context) {
    Watcher watcher = watchers.get(context.getSession().getFactory());
    return watcher == null
        ? rows -> {}
        : watcher.beforeStatement(statement.getSqlString(), context.getSession());
  }
}
