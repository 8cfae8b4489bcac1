package dev.auditlog.jdbc.internal.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reaches what PostgreSQL's driver offers beyond JDBC. It is the host's, so by reflection. */
final class DriverExtensions {
  private static final @Nullable Class<?> PG_CONNECTION = load();

  private DriverExtensions() {}

  /** Calls a method of PGConnection that has no parameter, through whatever wraps it. */
  static Object get(Connection connection, String method)
      throws SQLException, ReflectiveOperationException {
    // Asked for a plain Connection, most wrappers give themselves.
    Object driver =
        PG_CONNECTION != null && connection.isWrapperFor(PG_CONNECTION)
            ? connection.unwrap(PG_CONNECTION)
            : connection.unwrap(Connection.class);
    return driver.getClass().getMethod(method).invoke(driver);
  }

  private static @Nullable Class<?> load() {
    try {
      return Class.forName("org.postgresql.PGConnection");
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
