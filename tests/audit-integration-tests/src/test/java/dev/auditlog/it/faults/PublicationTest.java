package dev.auditlog.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Verification;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Partition;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.SchemaFile;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.PostgresServer;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logical replication sends no DDL, so the store runs none on published tables. */
class PublicationTest extends UnderFaults {
  @Test
  void aSubscriberToAllTablesKeepsUpThroughUpkeepAPurgeAndAnUpgrade() {
    PostgresServer server = own(PostgresServer.create());
    server.restartWith("wal_level", "logical");
    ScratchDatabase publisher = server.createDatabase();
    ScratchDatabase subscriber = own(PostgresServer.create()).createDatabase();
    String copy = subscriber.url().replace(subscriber.schema(), publisher.schema());
    String there = "SET search_path = " + publisher.schema();
    String hostsTable = "CREATE TABLE purchase (id integer PRIMARY KEY)";
    publisher.run(
        SchemaFile.V1.forPostgres(), hostsTable, "CREATE PUBLICATION everything FOR ALL TABLES");
    subscriber.run(
        "CREATE SCHEMA " + publisher.schema(),
        there,
        SchemaFile.V1.forPostgres(),
        "DELETE FROM audit_schema",
        hostsTable,
        "CREATE SUBSCRIPTION everything CONNECTION 'host=%s port=%d user=postgres' PUBLICATION everything"
            .formatted(Loopback.HOST, server.port()));
    awaitCopies(subscriber);

    String warnings =
        warningsOf(
            () -> {
              try (AuditLogger audit =
                  Loggers.on(publisher.url()).retention(Retention.keep(Period.ofDays(7))).build()) {
                Calls.one(audit).at(Instant.now().minus(Duration.ofDays(90))).log();
                Calls.one(audit).log();
                assertThat(audit.admin().purge()).isOne();
                assertThat(audit.health().problems()).isEmpty();
              }
            });

    assertThat(partitions(publisher)).isOne();
    assertThat(warnings)
        .contains("No partitions of", "V2__add_fields_and_totals.sql", "publication everything");

    subscriber.run(there, SchemaFile.V2.forPostgres(), "DELETE FROM audit_migration");
    publisher.run(SchemaFile.V2.forPostgres());
    subscriber.run("ALTER SUBSCRIPTION everything REFRESH PUBLICATION");
    awaitCopies(subscriber);
    publisher.run("INSERT INTO purchase VALUES (1)");
    Patience.until(
        "the host's row arrives", () -> subscriber.count(publisher.schema() + ".purchase") == 1);
    assertThat(subscriber.count(publisher.schema() + ".audit_migration")).isOne();
    assertThat(open(copy).ledger().verify())
        .matches(Verification::intact)
        .extracting(Verification::entries)
        .isEqualTo(1L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TABLE audit_entry",
        "TABLE audit_entry WITH (publish_via_partition_root)",
        "TABLES IN SCHEMA CURRENT_SCHEMA"
      })
  void partitionsOfAPublishedTableChangeOnlyIfTheStoreIsToldTo(String what) {
    ScratchDatabase database = database(Engine.POSTGRESQL);
    DataSource pool = database.pool(1, true);
    Instant now = Instant.now();
    Instant later = now.plus(Duration.ofDays(40));
    AuditStore store = JdbcAuditStore.of(pool);
    store.maintain(now);
    Partition first = store.partitionsBefore(Instant.MAX).get(0);
    database.run("CREATE PUBLICATION " + database.schema() + " FOR " + what);

    store.maintain(later);
    assertThat(store.dropPartition(first, tables -> true)).isFalse();
    assertThat(partitions(database)).isEqualTo(5);

    AuditStore told = JdbcAuditStore.builder(pool).ddlWhenPublished(true).build();
    told.maintain(later);
    assertThat(partitions(database)).isGreaterThan(5);
    assertThat(told.dropPartition(first, tables -> true)).isTrue();
  }

  private static void awaitCopies(ScratchDatabase subscriber) {
    Patience.until(
        "the tables are copied",
        () -> subscriber.count("pg_subscription_rel WHERE srsubstate <> 'r'") == 0);
  }

  private static long partitions(ScratchDatabase database) {
    return database.count("pg_inherits WHERE inhparent = to_regclass('audit_entry')");
  }

  private static String warningsOf(Runnable work) {
    PrintStream before = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      work.run();
    } finally {
      System.setErr(before);
    }
    return printed.toString(UTF_8);
  }
}
