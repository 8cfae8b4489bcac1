package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Row;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** The log stays in one schema, whichever the host's connections are using. */
class SchemaNamesTest {
  @ParameterizedTest
  @Engines(except = Engine.SQLITE)
  void aTenantsConnectionWritesIntoTheOneLog(Engine engine) throws SQLException {
    try (ScratchDatabase database = engine.create();
        Connection host = database.connect();
        Connection pooled = database.connect()) {
      AuditStore store = JdbcAuditStore.of(new Spy(pooled).dataSource());
      withSchema(
          engine,
          database,
          database.schema() + "_tenant",
          tenant -> {
            enter(engine, host, tenant);
            enter(engine, pooled, tenant);
            logIn(store, host);
            // The tenant may even have tables of those names.
            AuditStore tenantsOwn = JdbcAuditStore.of(new Spy(pooled).dataSource());
            logIn(store, host);
            Rows.insert(store, Rows.many(1));

            assertThat(database.count("audit_entry")).isEqualTo(3);
            assertThat(Rows.count(store)).isEqualTo(3);
            assertThat(Rows.count(tenantsOwn)).isZero();
          });
    }
  }

  @ParameterizedTest
  @Engines(except = Engine.SQLITE)
  void aNamedSchemaGetsEveryTableAndPartition(Engine engine) {
    try (ScratchDatabase database = engine.create()) {
      DataSource pool = database.pool(2, true);
      withSchema(
          engine,
          database,
          database.schema() + " Audit-1",
          name -> {
            AuditStore store = JdbcAuditStore.builder(pool).schemaName(name).replica(pool).build();
            store.maintain(Rows.NOON);
            store.maintain(Rows.NOON);
            List<Row> rows = Rows.many(600);
            Rows.insert(store, rows);
            assertThat(
                    store.<Integer>transaction(
                        t -> t.entries().delete(Rows.keys(rows).subList(0, 100))))
                .isEqualTo(100);
            assertThat(store.partitionsBefore(Rows.NOON))
                .hasSize(engine == Engine.H2 ? 0 : 24)
                .allMatch(partition -> store.dropPartition(partition, tables -> true));

            assertThat(store.<Long>query(entries -> entries.count(Rows.EVERY))).isEqualTo(500);
            assertThat(store.<Boolean>read(tables -> tables.state().isPresent())).isTrue();
            assertThat(database.count(quoted(engine, name) + ".audit_entry")).isEqualTo(500);
            assertThat(
                    database.count(
                        "information_schema.tables WHERE table_schema = '"
                            + database.schema()
                            + "'"))
                .isZero();
          });
    }
  }

  @ParameterizedTest
  @Engines
  void aSchemaThatDoesNotExistIsRefused(Engine engine) {
    try (ScratchDatabase database = engine.create()) {
      assertThatThrownBy(JdbcAuditStore.builder(database.pool(1, true)).schemaName("absent")::build)
          .isInstanceOf(InvalidArgumentException.class)
          .hasMessageContainingAll("absent", "Create it");
    }
  }

  @Test
  void aNameIsFoundAsTheDatabaseFoldedIt() {
    try (ScratchDatabase database = Engine.H2.create()) {
      database.update("CREATE SCHEMA trail");

      Rows.insert(
          JdbcAuditStore.builder(database.pool(1, true)).schemaName("trail").build(), Rows.many(1));

      assertThat(database.count("TRAIL.audit_entry")).isOne();
    }
  }

  @Test
  void partitionsGoBesideTheirParentAndNotIntoTheFirstSchemaOnThePath() {
    try (ScratchDatabase first = Engine.POSTGRESQL.create();
        ScratchDatabase home = Engine.POSTGRESQL.create()) {
      JdbcAuditStore.connect(home.url()).close();

      try (AuditStore store = JdbcAuditStore.connect(first.url() + "," + home.schema())) {
        store.maintain(Rows.NOON);
        assertThat(store.partitionsBefore(Instant.MAX)).hasSize(3);
      }

      assertThat(first.count("pg_tables WHERE schemaname = current_schema()")).isZero();
    }
  }

  @Test
  void aReplicaMayHaveTheLogUnderAnotherName() {
    try (ScratchDatabase primary = Engine.H2.create();
        ScratchDatabase replica = Engine.H2.create()) {
      primary.update("CREATE SCHEMA trail");
      Rows.insert(JdbcAuditStore.of(replica.pool(1, true)), Rows.many(2));

      AuditStore store =
          JdbcAuditStore.builder(primary.pool(1, true))
              .schemaName("trail")
              .replica(replica.pool(1, true))
              .build();

      assertThat(store.<Long>query(entries -> entries.count(Rows.EVERY))).isEqualTo(2);
    }
  }

  private interface InSchema {
    void run(String name) throws SQLException;
  }

  private static void withSchema(
      Engine engine, ScratchDatabase database, String name, InSchema work) {
    database.update("CREATE SCHEMA " + quoted(engine, name));
    try {
      work.run(name);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    } finally {
      database.update(
          "DROP SCHEMA " + quoted(engine, name) + (engine.isInnoDb() ? "" : " CASCADE"));
    }
  }

  private static void enter(Engine engine, Connection connection, String name) throws SQLException {
    if (engine.isInnoDb()) {
      connection.setCatalog(name);
    } else {
      connection.setSchema(name);
    }
  }

  private static void logIn(AuditStore store, Connection host) throws SQLException {
    host.setAutoCommit(false);
    try {
      store.join(host, tables -> tables.entries().insert(Rows.many(1), Rows.RECEIPT));
    } finally {
      host.setAutoCommit(true);
    }
  }

  private static String quoted(Engine engine, String name) {
    return engine.isInnoDb() ? "`" + name + "`" : '"' + name + '"';
  }
}
