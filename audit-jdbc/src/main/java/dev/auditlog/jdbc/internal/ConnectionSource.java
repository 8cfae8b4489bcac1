package dev.auditlog.jdbc.internal;

import java.nio.file.Path;
import java.util.Optional;
import javax.sql.DataSource;

/** Where connections come from, and whatever must be released with the store. */
public interface ConnectionSource {
  DataSource dataSource();

  default void sync(Database database) {
    database.behaviour().sync(database);
  }

  default void beforeTransaction(Database database) {}

  default Optional<Path> writeAheadDirectory() {
    return Optional.empty();
  }

  default void close() {}
}
