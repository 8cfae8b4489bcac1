package dev.auditlog.benchmarks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.auditlog.testbed.Engine;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongFunction;

/**
 * The audit table that a team would write by hand: the same fields and five indexes. Thread-safe.
 */
final class PlainTable {
  static final String NAME = "plain";
  static final ObjectMapper JSON = new ObjectMapper();

  private static final String INSERT =
      "INSERT INTO plain VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";

  private final Site site;

  /** It stores both states, and works out no difference. */
  record Changes(Event.Stay before, Event.Stay after) {}

  PlainTable(Site site) throws SQLException {
    this.site = site;
    site.execute(definition(site.engine));
    site.execute("CREATE UNIQUE INDEX plain_time ON plain (occurred_at, id)");
    site.execute("CREATE INDEX plain_actor ON plain (actor_id, occurred_at, id, tenant)");
    site.execute(
        "CREATE INDEX plain_resource ON plain (resource_type, resource_id, occurred_at, id, tenant)");
    site.execute("CREATE INDEX plain_action ON plain (action, occurred_at, id, tenant)");
  }

  private static String definition(Engine engine) {
    String time =
        switch (engine) {
          case POSTGRESQL, H2 -> "TIMESTAMP(6) WITH TIME ZONE";
          case MARIADB, MYSQL -> "DATETIME(6)";
          case SQLITE -> "INTEGER";
        };
    String id =
        switch (engine) {
          case POSTGRESQL, H2 -> "UUID";
          case MARIADB, MYSQL -> "BINARY(16)";
          case SQLITE -> "BLOB";
        };
    String text = engine == Engine.POSTGRESQL ? "TEXT COLLATE \"C\"" : "VARCHAR(200)";
    return """
        CREATE TABLE plain (tenant %3$s NOT NULL, occurred_at %1$s NOT NULL, id %2$s NOT NULL,
          action %3$s, module %3$s, outcome %3$s, actor_id %3$s, actor_name %3$s, resource_type %3$s,
          resource_id %3$s, resource_name %3$s, details TEXT, changes TEXT, ip %3$s, user_agent %3$s,
          request_id %3$s, PRIMARY KEY (tenant, occurred_at, id))
        """
            .formatted(time, id, text)
        + switch (engine) {
          case MARIADB -> "CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin";
          case MYSQL -> "CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin";
          default -> "";
        };
  }

  void insert(Event event) throws SQLException {
    try (Connection connection = site.pool.getConnection()) {
      insertIn(connection, event);
      makeDurable(connection);
    }
  }

  void insertIn(Connection connection, Event event) throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement(INSERT)) {
      bind(insert, event, Instant.now());
      insert.executeUpdate();
    }
  }

  /** Inserts the events with these numbers, as one batch in one transaction. */
  void insertAll(long first, int count, LongFunction<Instant> times) throws SQLException {
    try (Connection connection = site.pool.getConnection();
        PreparedStatement insert = connection.prepareStatement(INSERT)) {
      connection.setAutoCommit(false);
      for (long number = first; number < first + count; number++) {
        bind(insert, Event.number(number), times.apply(number));
        insert.addBatch();
      }
      insert.executeBatch();
      connection.commit();
      makeDurable(connection);
    }
  }

  long deleteBefore(Instant end) throws SQLException {
    try (Connection connection = site.pool.getConnection();
        PreparedStatement delete =
            connection.prepareStatement("DELETE FROM plain WHERE occurred_at < ?")) {
      delete.setObject(1, time(end));
      int deleted = delete.executeUpdate();
      makeDurable(connection);
      return deleted;
    }
  }

  static String json(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** H2's commit alone does not reach the disk. */
  private void makeDurable(Connection connection) throws SQLException {
    if (site.engine == Engine.H2) {
      try (Statement statement = connection.createStatement()) {
        statement.execute("CHECKPOINT SYNC");
      }
    }
  }

  private void bind(PreparedStatement insert, Event event, Instant at) throws SQLException {
    insert.setString(1, event.tenant());
    insert.setObject(2, time(at));
    insert.setObject(3, id(at));
    insert.setString(4, event.action());
    insert.setString(5, event.module());
    insert.setString(6, "SUCCESS");
    insert.setString(7, event.actorId());
    insert.setString(8, event.actorName());
    insert.setString(9, event.resourceType());
    insert.setString(10, event.resourceId());
    insert.setString(11, event.resourceName());
    insert.setString(12, json(event.details()));
    insert.setString(13, json(new Changes(event.before(), event.after())));
    insert.setString(14, event.ip());
    insert.setString(15, event.userAgent());
    insert.setString(16, event.requestId());
  }

  private Object time(Instant at) {
    return switch (site.engine) {
      case POSTGRESQL, H2 -> at.atOffset(ZoneOffset.UTC);
      case MARIADB, MYSQL -> LocalDateTime.ofInstant(at, ZoneOffset.UTC);
      case SQLITE -> ChronoUnit.MICROS.between(Instant.EPOCH, at);
    };
  }

  private Object id(Instant at) {
    long high = at.toEpochMilli() << 16;
    long low = ThreadLocalRandom.current().nextLong();
    return switch (site.engine) {
      case POSTGRESQL, H2 -> new UUID(high, low);
      case MARIADB, MYSQL, SQLITE -> ByteBuffer.allocate(16).putLong(high).putLong(low).array();
    };
  }
}
