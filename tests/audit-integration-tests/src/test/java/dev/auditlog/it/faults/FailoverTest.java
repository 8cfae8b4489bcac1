package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.DatabaseServer;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.PostgresServer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** A pool's connections have become read-only, and only new ones can write. */
class FailoverTest extends UnderFaults {
  private static final int CONNECTIONS = 10;

  @Test
  void loggingGoesOnAtAPromotedReplica() {
    PostgresServer old = own(PostgresServer.create());
    ScratchDatabase database = old.createDatabase();
    PostgresServer next = own(old.createReplica());
    database.run("ALTER SYSTEM SET synchronous_standby_names = '*'", "SELECT pg_reload_conf()");
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(
        database.url().replace("/postgres?", "," + Loopback.HOST + ":" + next.port() + "/postgres?")
            + "&targetServerType=primary&hostRecheckSeconds=0");
    HikariDataSource pool = full(config);

    assertLoggingGoesOn(
        pool,
        () -> {
          database.run(
              "ALTER SYSTEM SET default_transaction_read_only = on", "SELECT pg_reload_conf()");
          next.runClients(directory, "psql -c 'SELECT pg_promote()'");
        });

    assertThat(database.count("audit_entry")).as("on the old primary").isOne();
  }

  /** An administrator may write to a read-only server, and so stands for the new primary. */
  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE, Engine.POSTGRESQL})
  void loggingGoesOnOnceNewConnectionsMayWrite(Engine engine) {
    ScratchDatabase database = own(DatabaseServer.of(engine)).createDatabase();
    database.run(
        "CREATE USER app@'127.0.0.1'",
        "GRANT ALL ON " + database.schema() + ".* TO app@'127.0.0.1'");
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(database.url().replace("user=root&", ""));
    config.setUsername("app");
    HikariDataSource pool = full(config);

    assertLoggingGoesOn(
        pool,
        () -> {
          database.run("SET GLOBAL read_only = ON");
          pool.getHikariConfigMXBean().setUsername("root");
        });
  }

  private HikariDataSource full(HikariConfig config) {
    config.setMaximumPoolSize(CONNECTIONS);
    HikariDataSource pool = own(new HikariDataSource(config));
    Patience.until(
        "the pool is full", () -> pool.getHikariPoolMXBean().getTotalConnections() == CONNECTIONS);
    return pool;
  }

  private void assertLoggingGoesOn(DataSource pool, Runnable failover) {
    AuditLogger audit =
        own(
            Loggers.on(JdbcAuditStore.of(pool))
                .writeTimeout(Loggers.USUAL_TIMEOUT.plus(SLACK))
                .build());
    List<UUID> acknowledged = new ArrayList<>(List.of(Calls.one(audit).log().id()));
    audit.ledger().seal();

    failover.run();

    long start = System.nanoTime();
    acknowledged.add(Calls.one(audit).log().id());
    Form.figure("First entry after a failover: %d ms", (System.nanoTime() - start) / 1_000_000);
    awaitRecovery(audit);
    Calls.assertKept(audit, acknowledged);
  }
}
