package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.GaleraCluster;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.MariaDbServer;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.PgBouncer;
import dev.auditlog.testbed.process.PostgresServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class ManyNodesTest extends UnderFaults {
  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void eightLoggersStartTogetherOnAnEmptySchema(Engine engine) throws Exception {
    startTogether(Collections.nCopies(8, database(engine).url()));
  }

  @Test
  void eightLoggersStartTogetherThroughPgBouncer() throws Exception {
    PgBouncer pooler = own(new PgBouncer(own(PostgresServer.create())));
    startTogether(Collections.nCopies(8, pooler.url()));
  }

  @Test
  void aGaleraClusterLosesNothingWhileANodeIsKilledAndRejoins() throws Exception {
    List<MariaDbServer> nodes = own(new GaleraCluster()).nodes();
    String first = nodes.get(0).createDatabase().url();
    List<String> urls =
        nodes.stream()
            .map(node -> first.replace(":" + nodes.get(0).port() + "/", ":" + node.port() + "/"))
            .toList();
    List<UUID> acknowledged = startTogether(urls);

    List<AuditLogger> loggers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      loggers.add(
          own(
              Loggers.on(urls.get(i))
                  .writeTimeout(Loggers.USUAL_TIMEOUT)
                  .journal(directory.resolve("journal-" + i))
                  .build()));
    }
    // With no journal, but a driver that goes on to the next node.
    String failover =
        urls.get(2)
            .replace("//", "sequential://")
            .replaceFirst("(:\\d+)/", "$1," + Loopback.HOST + ":" + nodes.get(0).port() + "/");
    loggers.add(own(Loggers.on(failover).build()));
    List<Load> loads =
        loggers.stream()
            .map(audit -> own(new Load(audit, 2, Duration.ofMillis(50), id -> {})))
            .toList();

    loads.forEach(load -> load.awaitMore(50));
    nodes.get(2).kill();
    loads.forEach(load -> load.awaitMore(100));
    nodes.get(2).start();
    loggers.forEach(UnderFaults::awaitRecovery);
    loads.forEach(load -> load.awaitMore(50));
    loads.forEach(Load::close);
    loggers.forEach(UnderFaults::awaitRecovery);

    for (Load load : loads) {
      assertThat(load.failures).isEmpty();
      acknowledged.addAll(load.acknowledged);
      Form.figure(
          "Galera: %d acknowledged, longest call %d ms",
          load.acknowledged.size(), load.longestCall().toMillis());
    }
    for (AuditLogger audit : loggers.subList(0, 3)) {
      assertThat(Calls.assertKept(audit, acknowledged)).isEqualTo(acknowledged.size());
    }

    try (JdbcAuditStore store = JdbcAuditStore.connect(urls.get(0));
        Connection host = DriverManager.getConnection(urls.get(0))) {
      host.setAutoCommit(false);
      AuditEntry open = Calls.one(loggers.get(0)).logIn(host);
      store.maintain(Instant.now().plus(Duration.ofDays(100)));
      host.commit();
      assertThat(loggers.get(1).query().find(open.id()))
          .as("upkeep aborted no transaction")
          .isPresent();
    }
  }

  @Test
  void queriesRunAgainstAStreamingReplica() {
    PostgresServer primary = own(PostgresServer.create());
    PostgresServer replica = own(primary.createReplica());
    ScratchDatabase database = own(primary.createDatabase());
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(
        database.url().replace(":" + primary.port() + "/", ":" + replica.port() + "/"));
    config.setConnectionTimeout(3000);
    HikariDataSource standby = own(new HikariDataSource(config));
    AuditLogger audit =
        own(
            Loggers.on(JdbcAuditStore.builder(database.pool(4, true)).replica(standby).build())
                .build());
    List<UUID> acknowledged = new ArrayList<>();
    audit.logAll(Calls.several(audit, 200)).forEach(entry -> acknowledged.add(entry.id()));
    awaitCount(audit, 200);
    assertThat(audit.query().page(2, 150).entries()).hasSize(50);
    assertThat(audit.query().statistics().total()).isEqualTo(200);

    pauseReplay(standby);
    AuditEntry late = Calls.one(audit).actor("never seen").log();
    acknowledged.add(late.id());
    assertThat(audit.query().find(late.id())).as("on a replica that lags").isEmpty();
    audit.ledger().seal();
    assertThat(audit.ledger().verify().entries()).as("on the primary").isEqualTo(201);

    replica.kill();
    assertThatThrownBy(() -> audit.query().count()).isInstanceOf(StoreUnavailableException.class);
    acknowledged.add(Calls.one(audit).log().id());
    replica.start();
    awaitCount(audit, 202);
    Calls.assertKept(audit, acknowledged);
  }

  private static void awaitCount(AuditLogger audit, long count) {
    Patience.until(
        "the replica has caught up",
        () -> catchThrowable(() -> assertThat(audit.query().count()).isEqualTo(count)) == null);
  }

  private static void pauseReplay(DataSource replica) {
    try (Connection connection = replica.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("SELECT pg_wal_replay_pause()");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Each logger opens its store, writes and seals, all from one signal. */
  private List<UUID> startTogether(List<String> urls) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    own(threads::shutdown);
    CountDownLatch ready = new CountDownLatch(urls.size());
    List<Callable<List<UUID>>> nodes = new ArrayList<>();
    for (String url : urls) {
      nodes.add(
          () -> {
            ready.countDown();
            ready.await();
            try (AuditLogger audit = Loggers.on(url).build()) {
              Load load = new Load(audit, 1);
              try (load) {
                load.awaitMore(50);
                audit.ledger().seal();
              }
              assertThat(load.failures).isEmpty();
              return List.copyOf(load.acknowledged);
            }
          });
    }
    List<UUID> acknowledged = new ArrayList<>();
    for (Future<List<UUID>> node : threads.invokeAll(nodes)) {
      acknowledged.addAll(node.get());
    }
    try (AuditLogger audit = open(urls.get(0))) {
      assertThat(Calls.assertKept(audit, acknowledged)).isEqualTo(acknowledged.size());
      assertThat(audit.admin().history()).as("the signing key, on record once").hasSize(1);
    }
    return acknowledged;
  }
}
