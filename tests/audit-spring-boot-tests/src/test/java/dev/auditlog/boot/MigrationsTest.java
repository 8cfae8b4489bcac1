package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.spring.AuditStoreCustomizer;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.time.Instant;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.jdbc.core.JdbcTemplate;

@Tag("faults")
class MigrationsTest {
  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  static class Plain {}

  @Configuration(proxyBeanMethods = false)
  static class WithOurFiles {
    @Bean
    @DependsOn("flywayInitializer")
    AuditStoreCustomizer auditTables(Flyway flyway) {
      Flyway.configure()
          .dataSource(flyway.getConfiguration().getDataSource())
          .locations("db/audit-log/postgresql")
          .table("audit_flyway_history")
          .baselineOnMigrate(true)
          .baselineVersion("0")
          .load()
          .migrate();
      return (name, store) -> store.schemaHandling(SchemaHandling.VALIDATE);
    }
  }

  private static SpringApplicationBuilder host(ScratchDatabase database, Class<?>... more) {
    return Host.on(database, false, Plain.class).sources(more).web(WebApplicationType.NONE);
  }

  // Flyway refuses a schema in which somebody else has made a table first.
  @Test
  void ourTablesAreMadeAfterTheHostsMigrations() {
    try (ScratchDatabase database = Engine.H2.create();
        var context =
            host(database)
                .run("--spring.flyway.enabled=true", "--audit.loggers.hotel.seal-every=1s")) {
      assertThat(database.count("purchase, audit_entry, hotel_audit_entry")).isZero();
    }
  }

  @Test
  void flywayRunsOurFilesBesideTheHostsOwnV1AndTheLibraryNeedsNoDdlRights() {
    try (ScratchDatabase database = Engine.POSTGRESQL.create()) {
      // A built-in role stands in for the application's user, so the server gains no role of ours.
      database.update(
          "ALTER DEFAULT PRIVILEGES IN SCHEMA "
              + database.select("SELECT current_schema AS s").get(0).get("s")
              + " GRANT INSERT, UPDATE, DELETE ON TABLES TO pg_read_all_data");
      try (var context =
          host(database, WithOurFiles.class)
              .run(
                  "--spring.flyway.enabled=true",
                  "--spring.flyway.url=" + database.url(),
                  "--spring.datasource.hikari.connection-init-sql=SET ROLE pg_read_all_data",
                  "--audit.retention.keep=7d")) {
        AuditLogger audit = context.getBean(AuditLogger.class);
        audit.event("old").at(Instant.EPOCH).log();
        audit.event("new").log();
        audit.admin().purge();

        assertThatThrownBy(
                () -> context.getBean(JdbcTemplate.class).execute("CREATE TABLE t (i int)"))
            .rootCause()
            .hasMessageContaining("permission denied");
        assertThat(database.select("SELECT action FROM audit_entry"))
            .containsExactly(Map.of("action", "new"));
        assertThat(audit.ledger().verify().intact()).isTrue();
        assertThat(audit.health().problems()).isEmpty();
        assertThat(database.count("flyway_schema_history WHERE version = '1'")).isOne();
        assertThat(database.count("audit_flyway_history WHERE version IN ('1', '2')")).isEqualTo(2);
      }
    }
  }

  @Test
  void liquibaseRunsOurFiles() {
    try (ScratchDatabase database = Engine.POSTGRESQL.create();
        var context =
            host(database)
                .run(
                    "--spring.liquibase.enabled=true",
                    "--spring.liquibase.analytics-enabled=false",
                    "--spring.liquibase.change-log=classpath:db/changelog/audit.yaml",
                    "--audit.store.schema=validate")) {
      context.getBean(AuditLogger.class).event("a").log();

      assertThat(database.count("audit_entry")).isOne();
      assertThat(database.count("audit_migration WHERE version = 2")).isOne();
    }
  }

  @Test
  void theTablesGoIntoTheNamedSchemaAndChangeUnderAPublicationOnlyIfToldTo() {
    try (ScratchDatabase database = Engine.POSTGRESQL.create();
        ScratchDatabase trail = Engine.POSTGRESQL.create()) {
      trail.update("CREATE PUBLICATION " + trail.schema() + " FOR TABLES IN SCHEMA CURRENT_SCHEMA");
      String named = "--audit.store.schema-name=" + trail.schema();
      String partitions = "pg_inherits WHERE inhparent = to_regclass('audit_entry')";
      try {
        host(database).run(named).close();
        assertThat(trail.count(partitions)).isOne();

        host(database).run(named, "--audit.store.ddl-when-published=true").close();
        assertThat(trail.count(partitions)).isGreaterThan(1);
        assertThat(database.count("pg_tables WHERE schemaname = current_schema()")).isZero();
      } finally {
        trail.update("DROP PUBLICATION " + trail.schema());
      }
    }
  }
}
