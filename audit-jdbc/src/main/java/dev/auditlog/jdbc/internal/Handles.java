package dev.auditlog.jdbc.internal;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.TemplateEngine;

/**
 * Jdbi handles on connections that Jdbi does not own. A handle is never closed, as that would close
 * its connection, and holds nothing else. {@code Jdbi.open(connection)} would build a whole new
 * configuration for each.
 */
final class Handles {
  private static final ThreadLocal<Connection> LENT = new ThreadLocal<>();
  private static final Jdbi JDBI =
      Jdbi.create(() -> requireNonNull(LENT.get())).setTemplateEngine(TemplateEngine.NOP);

  private Handles() {}

  static Handle on(Connection connection) {
    LENT.set(connection);
    try {
      return JDBI.open();
    } finally {
      LENT.remove();
    }
  }
}
