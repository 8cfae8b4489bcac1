package dev.auditlog.it.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.OptionalIndex;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.Rounds;
import dev.auditlog.testbed.SchemaFile;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.Patience;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.h2.tools.RunScript;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the second schema file would hold writers up, it waits, and the log works without it. */
@Tag("faults")
class UpgradeWaitsTest {
  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void aLongReaderPutsItOffUntilALaterRound(Engine engine) throws SQLException {
    try (ScratchDatabase database = firstSchema(engine, 1);
        Connection reading = database.connect();
        Statement statement = reading.createStatement()) {
      reading.setAutoCommit(false);
      statement.executeQuery("SELECT id FROM audit_entry").close();
      try (AuditLogger audit =
          AuditLogger.builder(JdbcAuditStore.connect(database.url())).build()) {
        assertWorksWithoutIt(audit);
        reading.rollback();
        Rounds.maintain(audit);
        assertHasIt(audit);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"H2, 11000", "SQLITE, 101000"})
  void aLargeLogInAnEmbeddedDatabaseWaitsForItsOperator(Engine engine, int entries) {
    try (ScratchDatabase database = firstSchema(engine, entries);
        AuditLogger audit =
            AuditLogger.builder(
                    JdbcAuditStore.builder(database.pool(2, true)).index(OptionalIndex.IP).build())
                .build()) {
      assertWorksWithoutIt(audit);
      audit.admin().rebuild();
      assertThat(database.count("audit_total")).isGreaterThan(3);

      database.run(SchemaFile.V2.statements(engine));
      Rounds.maintain(audit);
      assertHasIt(audit);
    }
  }

  private static ScratchDatabase firstSchema(Engine engine, int entries) {
    ScratchDatabase database = engine.create();
    database.run(SchemaFile.V1.statements(engine));
    fill(database.pool(2, true), entries);
    return database;
  }

  private static void fill(DataSource pool, int entries) {
    try (AuditLogger audit =
        AuditLogger.builder(
                JdbcAuditStore.builder(pool).schemaHandling(SchemaHandling.VALIDATE).build())
            .build()) {
      audit.logAll(Stream.generate(() -> audit.event("old").build()).limit(entries).toList());
    }
  }

  private static void assertWorksWithoutIt(AuditLogger audit) {
    audit.event("meanwhile").ip("::1").log();
    assertThat(audit.query().ip("::1").count()).isOne();
    assertThat(audit.health().problems()).isEmpty();
    assertThatThrownBy(() -> audit.event("a").changeset("tx").log()).hasMessageContaining("V2__");
  }

  private static void assertHasIt(AuditLogger audit) {
    AuditEntry entry = audit.event("a").changeset("tx").log();
    assertThat(audit.query().changeset("tx").list()).containsExactly(entry);
    assertThat(audit.ledger().verify().problems()).isEmpty();
  }

  @Test
  void aLargeEmbeddedLogTakesTheManualsCommand(@TempDir Path directory) throws SQLException {
    String url = "jdbc:h2:file:" + directory.resolve("audit");
    new RunScript()
        .runTool("-url", url, "-script", "classpath:/db/audit-log/h2/V1__create_audit_tables.sql");
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl(url);
      fill(pool, 11_000);
    }
    try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.embedded(directory)).build()) {
      assertWorksWithoutIt(audit);
    }

    new RunScript()
        .runTool(
            "-url", url, "-script", "classpath:/db/audit-log/h2/V2__add_fields_and_totals.sql");

    try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.embedded(directory)).build()) {
      assertHasIt(audit);
    }
  }

  @Test
  void aFileThatCannotBeAppliedStopsNoOtherUpkeep() {
    try (ScratchDatabase database = firstSchema(Engine.MARIADB, 1)) {
      database.run("ALTER TABLE audit_entry ROW_FORMAT = COMPRESSED");
      try (AuditLogger audit =
          AuditLogger.builder(JdbcAuditStore.connect(database.url())).build()) {
        assertWorksWithoutIt(audit);
        assertThat(
                database.select(
                    "SELECT 1 FROM information_schema.partitions WHERE table_schema = DATABASE() AND table_name = 'audit_entry'"))
            .hasSizeGreaterThan(3);
      }
    }
  }

  @Test
  void theNewTablesShowARoleNoMoreThanItsPolicyOnEntries() throws SQLException {
    try (ScratchDatabase database = firstSchema(Engine.POSTGRESQL, 100);
        Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      String role = database.schema();
      database.run(
          "CREATE ROLE " + role,
          "GRANT USAGE ON SCHEMA " + role + " TO " + role,
          "GRANT SELECT ON ALL TABLES IN SCHEMA " + role + " TO " + role,
          "ALTER TABLE audit_entry ENABLE ROW LEVEL SECURITY",
          "CREATE POLICY own ON audit_entry USING (tenant = 'own')");
      try (AuditLogger audit =
          AuditLogger.builder(JdbcAuditStore.connect(database.url())).build()) {
        List.of("own", "other")
            .forEach(tenant -> audit.event("line").tenant(tenant).related("order", "1").log());
        audit.admin().rebuild();
        statement.execute("SET ROLE " + role);
        try (ResultSet seen =
            statement.executeQuery("SELECT string_agg(entry_tenant, ',') FROM audit_related")) {
          seen.next();
          assertThat(seen.getString(1)).isEqualTo("own");
        }
        assertThat(database.count("audit_total")).isZero();
      } finally {
        statement.execute("RESET ROLE; DROP OWNED BY " + role + "; DROP ROLE " + role);
      }
    }
  }

  @Test
  void aPoolOfOneIsNotTakenForBuildingAnIndex() throws SQLException {
    try (ScratchDatabase database = firstSchema(Engine.POSTGRESQL, 21_000);
        Connection reading = database.connect();
        Statement statement = reading.createStatement()) {
      // Its snapshot would keep a concurrent build waiting.
      reading.setAutoCommit(false);
      statement.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT 1");
      try (AuditLogger audit =
          AuditLogger.builder(
                  JdbcAuditStore.builder(database.pool(1, true)).index(OptionalIndex.IP).build())
              .build()) {
        Patience.pause(Duration.ofSeconds(1));
        assertHasIt(audit);
      }
    }
  }
}
