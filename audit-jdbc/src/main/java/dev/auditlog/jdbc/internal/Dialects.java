package dev.auditlog.jdbc.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.Dialect;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** Finds the dialect for a database. */
final class Dialects {
  private Dialects() {}

  static Dialect of(DatabaseMetaData database) throws SQLException {
    List<Dialect> dialects = new ArrayList<>();
    ServiceLoader.load(Dialect.class).forEach(dialects::add);
    // The context class loader of a container's thread may not see this library.
    ServiceLoader.load(Dialect.class, Dialect.class.getClassLoader()).forEach(dialects::add);
    dialects.sort(Comparator.comparing(dialect -> dialect instanceof DatabaseBehaviour));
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
}
