package dev.auditlog.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.Verification;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The rights that the manual lists are enough. */
@Tag("faults")
class GrantsTest {
  private static final Map<String, String> RIGHTS =
      Map.of(
          "entry",
          "SELECT, INSERT, DELETE",
          "receipt",
          "SELECT, INSERT, DELETE",
          "sealed_receipt",
          "SELECT, INSERT, DELETE",
          "segment",
          "SELECT, INSERT, UPDATE",
          "head",
          "SELECT, INSERT, UPDATE",
          "key",
          "SELECT, INSERT, UPDATE",
          "history",
          "SELECT, INSERT",
          "schema",
          "SELECT",
          "total",
          "SELECT, INSERT, UPDATE, DELETE",
          "related",
          "SELECT, INSERT, DELETE");

  private final SigningKey key = SigningKey.generate("example.com/audit");

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void anApplicationAndAnAuditorNeedNoMore(Engine engine) {
    try (ScratchDatabase database = engine.create()) {
      JdbcAuditStore.connect(database.url()).close();
      as(
          engine,
          database,
          table -> RIGHTS.get(table),
          builder -> {
            try (AuditLogger audit =
                builder
                    .signWith(key)
                    .retention(Retention.keep(Period.ofDays(7)))
                    .encrypt(MasterKey.of("m1", new byte[32]), EncryptedField.IP)
                    .build()) {
              audit
                  .event("old")
                  .related("order", "1")
                  .actor("ada")
                  .ip("::1")
                  .at(Instant.now().minus(Duration.ofDays(90)))
                  .log();
              audit.ledger().seal();
              audit.event("new").actor("bob").ip("::1").log();
              audit.admin().forget("bob");
              audit.admin().rebuild();
              assertThat(audit.admin().purge()).isOne();
              assertThat(audit.ledger().verify().problems()).isEmpty();
              assertThat(audit.health().problems()).isEmpty();
            }
          });
      as(
          engine,
          database,
          table -> "SELECT",
          builder -> {
            try (AuditLogger audit = builder.verifyWith(key.verifierKey()).build()) {
              assertThat(audit.ledger().verify())
                  .matches(Verification::intact)
                  .extracting(Verification::entries)
                  .isEqualTo(1L);
              assertThat(audit.query().count()).isOne();
              assertThat(audit.health().problems()).isEmpty();
            }
          });
    }
  }

  private static void as(
      Engine engine,
      ScratchDatabase database,
      UnaryOperator<String> rights,
      Consumer<AuditLogger.Builder> work) {
    boolean postgres = engine == Engine.POSTGRESQL;
    String name = "audit_user_" + Integer.toHexString(ThreadLocalRandom.current().nextInt());
    String password = UUID.randomUUID().toString();
    database.update(
        "CREATE USER " + name + (postgres ? " PASSWORD '" : " IDENTIFIED BY '") + password + "'");
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(database.url().replaceAll("(?<=[?&])(user|password)=[^&]*&?", ""));
    config.setUsername(name);
    config.setPassword(password);
    config.setMaximumPoolSize(2);
    try {
      if (postgres) {
        database.update(
            "GRANT USAGE ON SCHEMA "
                + database.select("SELECT current_schema() AS s").get(0).get("s")
                + " TO "
                + name);
      }
      RIGHTS
          .keySet()
          .forEach(
              table ->
                  database.update(
                      "GRANT " + rights.apply(table) + " ON audit_" + table + " TO " + name));
      try (HikariDataSource pool = new HikariDataSource(config)) {
        work.accept(
            AuditLogger.builder(
                JdbcAuditStore.builder(pool).schemaHandling(SchemaHandling.VALIDATE).build()));
      }
    } finally {
      if (postgres) {
        database.update("DROP OWNED BY " + name);
      }
      database.update("DROP USER " + name);
    }
  }
}
