package dev.auditlog.jdbc.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.spi.Column;
import java.sql.Connection;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.ConnectionFactory;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Handles;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.argument.ArgumentFactory;
import org.jdbi.v3.core.argument.Arguments;
import org.jdbi.v3.core.statement.SqlParser;
import org.jdbi.v3.core.statement.TemplateEngine;

/**
 * Opens Jdbi handles on connections that Jdbi does not own, with a dialect's types. Closing such a
 * handle leaves its connection and transaction as they are. Thread-safe.
 */
final class JdbiHandles implements ConnectionFactory {
  private static final Map<Class<?>, Column.Type> TYPES =
      Map.of(
          String.class,
          Column.Type.TEXT,
          Instant.class,
          Column.Type.TIME,
          UUID.class,
          Column.Type.ID,
          long.class,
          Column.Type.NUMBER,
          Long.class,
          Column.Type.NUMBER,
          int.class,
          Column.Type.NUMBER,
          Integer.class,
          Column.Type.NUMBER,
          byte[].class,
          Column.Type.BYTES);

  // Jdbi.open(connection) would build a whole new configuration for each handle.
  private static final ThreadLocal<Connection> LENT = new ThreadLocal<>();

  private final Jdbi jdbi;

  JdbiHandles(Dialect dialect) {
    SqlParser parser = JdbiStart.parser();
    jdbi = Jdbi.create(this).setTemplateEngine(TemplateEngine.NOP).setSqlParser(parser);
    jdbi.getConfig(Handles.class).setForceEndTransactions(false);
    // Otherwise Jdbi's own factories for ids and times come before ours.
    jdbi.getConfig(Arguments.class).setPreparedArgumentsEnabled(false);
    jdbi.registerArgument(
        (ArgumentFactory)
            (type, value, config) ->
                Optional.ofNullable(TYPES.get(type))
                    .map(
                        ours ->
                            (index, statement, context) ->
                                dialect.bind(statement, index, ours, value)));
  }

  Handle open(Connection connection) {
    LENT.set(connection);
    try {
      return jdbi.open();
    } finally {
      LENT.remove();
    }
  }

  @Override
  public Connection openConnection() {
    return requireNonNull(LENT.get());
  }

  @Override
  public void closeConnection(Connection connection) {}
}
