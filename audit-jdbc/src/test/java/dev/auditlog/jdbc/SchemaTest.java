package dev.auditlog.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Row;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class SchemaTest {
  @ParameterizedTest
  @Engines
  void eightNodesStartTogether(Engine engine) {
    try (ScratchDatabase database = engine.create()) {
      OnEachEngine.race(
          8,
          i -> {
            try (AuditStore store =
                i % 2 == 0
                    ? JdbcAuditStore.connect(database.url())
                    : JdbcAuditStore.of(database.pool(1, false))) {
              store.maintain(Rows.NOON);
              return Rows.insert(store, Rows.many(1));
            }
          });
      assertThat(database.count("audit_entry")).isEqualTo(8);
    }
  }

  @ParameterizedTest
  @Engines
  void theFilesRunAsTheyAreAndOtherVersionsAreRefused(Engine engine) throws IOException {
    try (ScratchDatabase database = engine.create()) {
      DataSource pool = database.pool(1, true);
      JdbcAuditStore.Builder validating =
          JdbcAuditStore.builder(pool).schemaHandling(SchemaHandling.VALIDATE);
      assertThatThrownBy(validating::build)
          .isInstanceOf(InvalidArgumentException.class)
          .hasMessageContaining("db/audit-log/");
      statements(engine).forEach(database::update);

      AuditStore store = validating.build();
      store.maintain(Rows.NOON);
      Rows.insert(store, Rows.many(1));
      assertThat(JdbcAuditStore.of(pool).partitionsBefore(Instant.MAX)).isEmpty();
      assertThat(Rows.count(JdbcAuditStore.builder(pool).tablePrefix("other_").build())).isZero();
      assertThat(database.count("other_schema")).isOne();

      database.update("UPDATE audit_schema SET version = 99");
      assertThatThrownBy(() -> JdbcAuditStore.of(pool))
          .isInstanceOf(InvalidArgumentException.class)
          .hasMessageContaining("version 99");
    }
  }

  @ParameterizedTest
  @Engines(except = {Engine.SQLITE, Engine.POSTGRESQL})
  void aStartThatDiedHalfwayIsFinished(Engine engine) throws IOException {
    List<String> statements = statements(engine);
    for (int done : new int[] {2, statements.size() - 1}) {
      try (ScratchDatabase database = engine.create()) {
        statements.subList(0, done).forEach(database::update);
        assertThat(Rows.insert(JdbcAuditStore.of(database.pool(1, true)), Rows.many(1))).isEmpty();
        assertThat(database.count("audit_schema")).isOne();
      }
    }
  }

  @ParameterizedTest
  @Engines
  void theFirstSchemaIsUpgradedByMaintenanceAndNotByOpening(Engine engine) throws IOException {
    try (ScratchDatabase database = engine.create()) {
      statements(engine).forEach(database::update);
      AuditStore validating =
          JdbcAuditStore.builder(database.pool(1, true))
              .schemaHandling(SchemaHandling.VALIDATE)
              .build();
      AuditStore applying = JdbcAuditStore.of(database.pool(1, true));
      validating.maintain(Rows.NOON);
      assertThat(List.of(validating, applying))
          .noneMatch(store -> store.read(tables -> tables.state().isPresent()));

      applying.maintain(Rows.NOON);
      validating.maintain(Rows.NOON);

      assertThat(List.of(validating, applying))
          .allMatch(store -> store.read(tables -> tables.state().isPresent()));
      assertThat(database.count("audit_schema WHERE version = 1")).isOne();
      assertThat(database.count("audit_migration WHERE version = 2")).isOne();
    }
  }

  @ParameterizedTest
  @Engines
  void aHostsTableWithOneOfOurNamesIsRefusedAtTheStart(Engine engine) {
    try (ScratchDatabase database = engine.create()) {
      database.update("CREATE TABLE audit_history (id INTEGER PRIMARY KEY, note VARCHAR(20))");
      DataSource pool = database.pool(1, true);

      assertThatThrownBy(() -> JdbcAuditStore.of(pool))
          .isInstanceOf(InvalidArgumentException.class)
          .hasMessageContainingAll("audit_history", "tablePrefix");
      assertThatThrownBy(() -> database.count("audit_entry"))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @ParameterizedTest
  @Engines
  void aHostsTableWithANameFromTheSecondFileIsLeftAlone(Engine engine) throws IOException {
    for (String table : List.of("audit_state", "audit_migration")) {
      try (ScratchDatabase database = engine.create()) {
        database.update(
            "CREATE TABLE " + table + " (version INTEGER PRIMARY KEY, note VARCHAR(20))");
        statements(engine).forEach(database::update);
        AuditStore store = JdbcAuditStore.of(database.pool(1, true));

        store.maintain(Rows.NOON);

        assertThat(Rows.insert(store, Rows.many(1))).isEmpty();
        assertThat(store.<Boolean>read(tables -> tables.state().isEmpty())).isTrue();
        assertThat(database.count(table)).isZero();
      }
    }
  }

  @Test
  void aUserWithNoDdlRightsLogsAndPurges() {
    try (ScratchDatabase database = Engine.POSTGRESQL.create()) {
      JdbcAuditStore.of(database.pool(1, true)).maintain(Rows.NOON);
      // A role that every server has, so that the test leaves none behind.
      Object schema = database.select("SELECT current_schema() AS name").get(0).get("name");
      database.update("GRANT USAGE ON SCHEMA " + schema + " TO pg_monitor");
      database.update("GRANT SELECT, INSERT, DELETE ON audit_schema, audit_entry TO pg_monitor");
      HikariConfig config = new HikariConfig();
      config.setJdbcUrl(database.url());
      config.setMaximumPoolSize(1);
      config.setConnectionInitSql("SET ROLE pg_monitor");
      try (HikariDataSource limited = new HikariDataSource(config)) {
        for (SchemaHandling handling : SchemaHandling.values()) {
          AuditStore store = JdbcAuditStore.builder(limited).schemaHandling(handling).build();
          store.maintain(Rows.NOON.plus(Duration.ofDays(400)));
          List<Row> rows = Rows.many(2);
          Rows.insert(store, rows);
          assertThat(store.partitionsBefore(Instant.MAX))
              .hasSize(handling == SchemaHandling.APPLY ? 3 : 0)
              .noneMatch(partition -> store.dropPartition(partition, tables -> true));
          assertThat(store.<Integer>transaction(tables -> tables.entries().delete(Rows.keys(rows))))
              .isEqualTo(2);
        }
      }
    }
  }

  @Test
  void anUnknownDatabaseIsRefusedByName() {
    DatabaseMetaData description =
        Spy.proxy(DatabaseMetaData.class, (self, method, arguments) -> "Abacus");
    Connection connection = Spy.proxy(Connection.class, (self, method, arguments) -> description);
    assertThatThrownBy(() -> JdbcAuditStore.of(new Spy(connection).dataSource()))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContainingAll("Abacus", "postgresql");
  }

  private static List<String> statements(Engine engine) throws IOException {
    String path =
        "/db/audit-log/" + engine.name().toLowerCase(Locale.ROOT) + "/V1__create_audit_tables.sql";
    try (InputStream in = JdbcAuditStore.class.getResourceAsStream(path)) {
      return List.of(new String(in.readAllBytes(), UTF_8).split(";\n"));
    }
  }
}
