package dev.auditlog.jdbc.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.h2.H2Dialect;
import dev.auditlog.jdbc.internal.mariadb.MariaDbDialect;
import dev.auditlog.jdbc.internal.mysql.MySqlDialect;
import dev.auditlog.jdbc.internal.postgres.PostgresDialect;
import dev.auditlog.jdbc.internal.sqlite.SqliteDialect;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** Finds the dialect for a database. */
final class Dialects {
  private Dialects() {}

  static Dialect of(DatabaseMetaData database) throws SQLException {
    List<Dialect> dialects = all();
    for (Dialect dialect : dialects) {
      if (dialect.accepts(database)) {
        return dialect;
      }
    }
    throw new InvalidArgumentException(
        "There is no dialect for the database "
            + database.getDatabaseProductName()
            + " "
            + database.getDatabaseProductVersion()
            + ". Use one of "
            + dialects.stream().map(Dialect::name).distinct().toList()
            + ", or provide a dev.auditlog.jdbc.Dialect.");
  }

  static Dialect named(String name) {
    List<Dialect> dialects = all();
    return dialects.stream()
        .filter(dialect -> dialect.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidArgumentException(
                    "There is no dialect of that name. Use one of "
                        + dialects.stream().map(Dialect::name).distinct().toList()
                        + "."));
  }

  private static List<Dialect> all() {
    List<Dialect> dialects = new ArrayList<>();
    ServiceLoader.load(Dialect.class).forEach(dialects::add);
    // The context class loader of a container's thread may not see this library.
    ServiceLoader.load(Dialect.class, Dialect.class.getClassLoader()).forEach(dialects::add);
    // A shaded jar may have kept another's service file in place of ours.
    Collections.addAll(
        dialects,
        new H2Dialect(),
        new MariaDbDialect(),
        new MySqlDialect(),
        new PostgresDialect(),
        new SqliteDialect());
    dialects.sort(Comparator.comparing(dialect -> dialect instanceof DatabaseBehaviour));
    return dialects;
  }
}
