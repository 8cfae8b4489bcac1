package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.PostgresServer;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class PurgeUnderLoadTest extends UnderFaults {
  private static final Retention MONTH = Retention.keep(Duration.ofDays(30));
  private static final String EXPIRED = "audit_entry WHERE action = '" + Bookings.ACTION + "'";

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void aLargePurgeFailsNoWrite(Engine engine) throws SQLException {
    purgeBesideWriters(engine, false);
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void aLargePurgeBesideAnOpenReaderFailsNoWrite(Engine engine) throws SQLException {
    purgeBesideWriters(engine, true);
  }

  private void purgeBesideWriters(Engine engine, boolean reader) throws SQLException {
    int expired = Form.size(10_000, 1_000_000);
    ScratchDatabase database = withExpired(database(engine), expired);
    AuditLogger audit = own(Loggers.on(database.url()).retention(MONTH).build());
    List<UUID> acknowledged = new ArrayList<>();
    audit.logAll(Calls.several(audit, 100)).forEach(entry -> acknowledged.add(entry.id()));

    Load load = new Load(audit, 4, Duration.ofMillis(50), id -> {});
    long millis;
    try (Connection report = database.connect();
        Statement statement = report.createStatement();
        load) {
      if (reader) {
        report.setAutoCommit(false);
        report.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        statement.executeQuery("SELECT id FROM audit_entry LIMIT 1").close();
      }
      load.awaitMore(20);
      long start = System.nanoTime();
      audit.admin().purge();
      millis = (System.nanoTime() - start) / 1_000_000;
      load.awaitMore(20);
    }

    Form.figure(
        "%s, reader %s: %d purged in %d ms, by %d records; longest of %d writes %d ms",
        engine,
        reader,
        expired,
        millis,
        purgeRecords(audit),
        load.acknowledged.size(),
        load.longestCall().toMillis());
    assertThat(load.failures).isEmpty();
    assertThat(database.count(EXPIRED)).isZero();
    acknowledged.addAll(load.acknowledged);
    Calls.assertKept(audit, acknowledged);
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void aPurgeKilledHalfwayFinishesNextTime(Engine engine) {
    int expired = 12_000;
    ScratchDatabase database = withExpired(database(engine), expired);
    ChildJvm child = own(Child.PURGE.start(directory, database.url(), expired));
    child.await("halfway", 1);
    Patience.pause(Duration.ofMillis(new Random().nextInt(200)));
    child.kill();

    assertThat(child.said("failed")).isEmpty();
    assertThat(database.count(EXPIRED)).isBetween(1L, expired - 1L);
    try (AuditLogger auditor = open(database.url())) {
      assertThat(auditor.ledger().verify().problems()).isEmpty();
    }

    AuditLogger audit = own(Loggers.on(database.url()).retention(MONTH).build());
    audit.admin().purge();
    assertThat(database.count(EXPIRED)).isZero();
    Calls.assertKept(audit, Child.acknowledgedBy(child));
  }

  @Test
  void autovacuumDoesNotKeepAPartitionFromBeingDropped() {
    ScratchDatabase database = withExpired(own(PostgresServer.create()).createDatabase(), 3000);
    Object partition =
        database
            .select("SELECT CAST(CAST(tableoid AS regclass) AS text) p FROM audit_entry LIMIT 1")
            .get(0)
            .get("p");
    database.update(
        "ALTER TABLE "
            + partition
            + " SET (autovacuum_vacuum_cost_delay = 100, autovacuum_vacuum_cost_limit = 1)");
    database.update("ALTER SYSTEM SET autovacuum_naptime = 1");
    database.select("SELECT pg_reload_conf()");
    Patience.until(
        "autovacuum is at work on it",
        () ->
            database.count("pg_stat_progress_vacuum WHERE relid = to_regclass('" + partition + "')")
                > 0);

    AuditLogger audit = own(Loggers.on(database.url()).retention(MONTH).build());
    audit.admin().purge();

    assertThat(database.count("pg_tables WHERE tablename = '" + partition + "'")).isZero();
    assertThat(purgeRecords(audit)).as("one for the partition, not one for each batch").isOne();
    assertThat(audit.ledger().verify().problems()).isEmpty();
  }

  private static long purgeRecords(AuditLogger audit) {
    return audit.admin().history().stream().filter(act -> act.action().contains("purge")).count();
  }

  /** Logged in their day, so that they lie in that month's partition. */
  private static ScratchDatabase withExpired(ScratchDatabase database, int entries) {
    try (AuditLogger audit =
        AuditLogger.builder(JdbcAuditStore.connect(database.url()))
            .signWith(Loggers.signingKey)
            .clock(Clock.offset(Clock.systemUTC(), Duration.ofDays(-100)))
            .writeTimeout(Duration.ofMinutes(1))
            .build()) {
      Bookings.fill(audit, entries);
      audit.ledger().seal();
    }
    assertThat(database.count(EXPIRED)).isEqualTo(entries);
    return database;
  }
}
