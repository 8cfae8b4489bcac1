package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.ledger.Verification;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.SchemaFile;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.DatabaseServer;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/**
 * The manual's commands, run beside a log that changes its partitions, give a log that verifies.
 */
class BackupsTest extends UnderFaults {
  private static final Instant NOW = Instant.now();
  private static final int ENTRIES = 50;

  @Test
  void aBackupRoleReadsThePartitionsAndTablesThatCameAfterItsGrant() throws IOException {
    PostgresServer server = own(PostgresServer.create());
    Files.writeString(directory.resolve("V1.sql"), SchemaFile.V1.forPostgres());
    server.runClients(
        directory,
        """
        createuser migrator; createuser backup; createuser app --role=migrator
        createdb shop --owner=migrator; createdb restored
        psql shop -U migrator -f V1.sql -c 'GRANT SELECT ON ALL TABLES IN SCHEMA public TO backup'
        """);
    String shop = server.url().replace("/postgres?user=postgres", "/shop?user=app");
    fill(shop);

    server.runClients(
        directory,
        "PGUSER=backup "
            + Manual.command("databases.md", "pg_dump")
            + Manual.command("databases.md", "pg_restore"));

    assertWhole(server.url().replace("/postgres?", "/restored?"));
    server.runClients(
        directory,
        "[ $(psql shop -Atc \"SELECT DISTINCT tableowner FROM pg_tables WHERE tablename LIKE 'audit%'\") = migrator ]");
  }

  @Test
  void aPartitionsGrantsDoNotGetAroundRowLevelSecurity() throws SQLException {
    ScratchDatabase database = database(Engine.POSTGRESQL);
    database.run(
        SchemaFile.V1.forPostgres(),
        "GRANT USAGE ON SCHEMA " + database.schema() + " TO pg_monitor",
        "GRANT SELECT ON audit_entry TO pg_monitor",
        "ALTER TABLE audit_entry ENABLE ROW LEVEL SECURITY");
    fill(database.url());
    Object partition =
        database
            .select("SELECT CAST(CAST(tableoid AS regclass) AS text) p FROM audit_entry")
            .get(0)
            .get("p");

    try (Connection reader = database.connect();
        Statement statement = reader.createStatement()) {
      statement.execute("SET ROLE pg_monitor");
      assertThat(statement.executeQuery("SELECT * FROM " + partition).next()).isFalse();
    }
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE, Engine.POSTGRESQL})
  void theManualsDumpIsWholeThoughTheLoggerCannotSeeIt(Engine engine) throws Exception {
    dumpBesideAPurge(
        engine,
        "app",
        Manual.command("databases.md", engine == Engine.MARIADB ? "mariadb shop" : "mysql shop"));
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE, Engine.POSTGRESQL})
  void aPlainDumpIsWholeIfTheLoggerCanSeeIt(Engine engine) throws Exception {
    String program = engine == Engine.MARIADB ? "mariadb-dump" : "mysqldump --set-gtid-purged=OFF";
    dumpBesideAPurge(engine, "root", program + " --single-transaction shop > shop.sql");
  }

  /** The dump has its snapshot, and is held up at a table of the host's that comes before ours. */
  private void dumpBesideAPurge(Engine engine, String user, String command) throws SQLException {
    DatabaseServer server = server(engine);
    ScratchDatabase admin = database(engine);
    own(
        () ->
            admin.run("DROP DATABASE shop", "DROP DATABASE restored", "DROP USER app@'127.0.0.1'"));
    admin.run(
        "CREATE DATABASE shop",
        "CREATE DATABASE restored",
        "CREATE TABLE shop.account (id INTEGER PRIMARY KEY)",
        "CREATE USER app@'127.0.0.1'",
        "GRANT ALL ON shop.* TO app@'127.0.0.1'");
    String shop = server.url().replace("/mysql?user=root", "/shop?user=" + user);
    fill(shop);

    CompletableFuture<Void> dump;
    try (Connection host = admin.connect();
        Statement statement = host.createStatement()) {
      statement.execute("LOCK TABLES shop.account WRITE");
      dump = CompletableFuture.runAsync(() -> server.runClients(directory, command));
      Patience.until(
          "the dump waits",
          () ->
              dump.isDone()
                  || admin.count(
                          "information_schema.processlist WHERE db = 'shop' AND state LIKE 'Waiting for table%'")
                      > 0);
      // A month on, so that a split is due as well.
      try (AuditLogger audit =
          at(NOW.minus(Duration.ofDays(60)), shop)
              .retention(Retention.keep(Duration.ofDays(1)))
              .build()) {
        assertThat(audit.admin().purge()).isEqualTo(ENTRIES);
      }
    }
    dump.join();

    server.runClients(
        directory, (engine == Engine.MARIADB ? "mariadb" : "mysql") + " restored < shop.sql");
    assertWhole(server.url().replace("/mysql?", "/restored?"));
  }

  private static void fill(String url) {
    try (AuditLogger audit = at(NOW.minus(Duration.ofDays(100)), url).build()) {
      audit.logAll(Calls.several(audit, ENTRIES));
    }
  }

  private static AuditLogger.Builder at(Instant time, String url) {
    return Loggers.on(url).clock(Clock.fixed(time, ZoneOffset.UTC));
  }

  private void assertWhole(String url) {
    Verification verification = open(url).ledger().verify();
    assertThat(verification.problems()).isEmpty();
    assertThat(verification.entries()).isEqualTo(ENTRIES);
  }
}
