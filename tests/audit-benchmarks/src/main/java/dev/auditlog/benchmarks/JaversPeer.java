package dev.auditlog.benchmarks;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.javers.core.Javers;
import org.javers.core.JaversBuilder;
import org.javers.core.metamodel.clazz.EntityDefinition;
import org.javers.repository.sql.DialectName;
import org.javers.repository.sql.SqlRepositoryBuilder;

/** JaVers on PostgreSQL: a transaction stores a commit, an id and a snapshot. Thread-safe. */
final class JaversPeer {
  @SuppressWarnings("ThreadLocalUsage") // JaVers asks for the current transaction's connection.
  private final ThreadLocal<Connection> current = new ThreadLocal<>();

  private final DataSource pool;
  private final Javers javers;

  JaversPeer(DataSource pool) throws SQLException {
    this.pool = pool;
    try (Connection connection = pool.getConnection()) {
      current.set(connection);
      javers =
          JaversBuilder.javers()
              .registerJaversRepository(
                  SqlRepositoryBuilder.sqlRepository()
                      .withConnectionProvider(current::get)
                      .withDialect(DialectName.POSTGRES)
                      .withSchema(connection.getSchema())
                      .build())
              .registerEntity(new EntityDefinition(EventEntity.class, "id"))
              .registerEntity(new EntityDefinition(Room.Plain.class, "id"))
              .withPrettyPrint(false)
              .build();
    }
  }

  void record(Event event) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      commit(connection, event.actorId(), new EventEntity(event));
      connection.commit();
    }
  }

  /** Takes a snapshot, in the connection's transaction. */
  void commit(Connection connection, String author, Object entity) {
    current.set(connection);
    javers.commit(author, entity);
  }
}
