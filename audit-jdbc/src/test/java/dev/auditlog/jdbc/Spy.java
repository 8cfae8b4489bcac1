package dev.auditlog.jdbc;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.sql.DataSource;

/** Lends one real connection again and again, resets nothing, and notes what is done with it. */
final class Spy {
  final List<String> calls = new ArrayList<>();
  private final List<Object[]> bindings = new ArrayList<>();
  private final Connection real;
  private String lastSql = "";

  Spy(Connection real) {
    this.real = real;
  }

  DataSource dataSource() {
    return proxy(DataSource.class, (self, method, arguments) -> connection());
  }

  Connection connection() {
    return proxy(
        Connection.class,
        (self, method, arguments) -> {
          calls.add(method.getName());
          if (method.getName().equals("close")) {
            return null;
          }
          Object result = invoke(real, method, arguments);
          if (result instanceof PreparedStatement statement) {
            lastSql = (String) arguments[0];
            bindings.clear();
            return proxy(
                PreparedStatement.class,
                (same, call, values) -> {
                  if (call.getName().startsWith("set") && values.length == 2) {
                    bindings.add(new Object[] {call, values});
                  }
                  return invoke(statement, call, values);
                });
          }
          return result;
        });
  }

  /** The plan of the last prepared statement, with the values that it had. */
  String plan(String explain) throws Throwable {
    try (PreparedStatement statement =
        real.prepareStatement(lastSql.replaceFirst("SELECT|DELETE", explain + " $0"))) {
      for (Object[] binding : bindings) {
        invoke(statement, (Method) binding[0], (Object[]) binding[1]);
      }
      StringBuilder plan = new StringBuilder();
      try (ResultSet lines = statement.executeQuery()) {
        while (lines.next()) {
          for (int i = 1; i <= lines.getMetaData().getColumnCount(); i++) {
            plan.append(lines.getString(i)).append(" | ");
          }
          plan.append('\n');
        }
      }
      return plan.toString().toLowerCase(Locale.ROOT);
    }
  }

  private static Object invoke(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Spy.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
