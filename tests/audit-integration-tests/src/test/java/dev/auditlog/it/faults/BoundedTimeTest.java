package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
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
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.TcpProxy;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Whatever the database waits for, its callers do not wait with it. */
class BoundedTimeTest extends UnderFaults {
  private static final Duration TIMEOUT = Duration.ofSeconds(1);

  private final List<UUID> acknowledged = new ArrayList<>();

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void aHangingDatabaseFailsEachKindOfCall(Engine engine) throws IOException {
    String url = database(engine).url();
    TcpProxy proxy = own(new TcpProxy(server(engine)));
    AuditLogger audit = impatient(pool(proxy.reroute(url), 4)).build();
    own(audit);
    own(proxy::resume);

    proxy.hang();
    CompletableFuture<AuditEntry> queued = Calls.one(audit).logAsync();
    failsInTime(() -> Calls.one(audit).log())
        .hasMessageContainingAll("not stored within 1000 ms", "journal(directory)");
    failsInTime(() -> audit.logAll(Calls.several(audit, 2000)))
        .hasMessageContaining("not stored within");
    failsInTime(() -> audit.query().count()).hasMessageContaining("database");
    assertThat(audit.health().storeReachable()).isFalse();
    assertThat(queued)
        .failsWithin(TIMEOUT.multipliedBy(6).plus(SLACK))
        .withThrowableThat()
        .withCauseInstanceOf(StoreUnavailableException.class);

    proxy.resume();
    assertResumes(audit, url);
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void withAJournalAHangFailsNoCallerAndDoesNotHoldUpClosing(Engine engine) throws IOException {
    String url = database(engine).url();
    TcpProxy proxy = own(new TcpProxy(server(engine)));
    AuditLogger audit =
        own(Loggers.on(proxy.reroute(url)).writeTimeout(TIMEOUT).journal(journal()).build());
    own(proxy::resume);
    Load load = new Load(audit, 8);
    try (load) {
      load.awaitMore(100);
      proxy.hang();
      load.awaitMore(600);
    }
    long start = System.nanoTime();
    audit.close();
    Duration closing = Duration.ofNanos(System.nanoTime() - start);
    // What the proxy held back now reaches the server, and races with the replay.
    proxy.resume();

    Form.figure(
        "%s hangs: longest call %d ms, close %d ms",
        engine, load.longestCall().toMillis(), closing.toMillis());
    assertThat(closing).isLessThan(Duration.ofSeconds(10).plus(SLACK));
    assertThat(load.failures).isEmpty();
    assertThat(load.longestCall()).isLessThan(TIMEOUT.plus(SLACK));
    AuditLogger next = own(Loggers.on(url).journal(journal()).build());
    awaitRecovery(next);
    assertThat(Calls.assertKept(next, load.acknowledged)).isEqualTo(load.acknowledged.size());
  }

  @ParameterizedTest
  @Engines
  void aLockedTableFailsTheCall(Engine engine) throws SQLException {
    ScratchDatabase database = database(engine);
    AuditLogger audit = own(impatient(pool(database.url(), 4)).build());

    try (Connection locker = database.connect();
        Connection host = database.connect();
        Statement statement = locker.createStatement()) {
      host.setAutoCommit(false);
      for (String sql : locking(engine)) {
        statement.execute(sql);
      }
      failsInTime(() -> Calls.one(audit).log())
          .hasMessageContainingAll("not stored within", "logIn(connection)");
      // H2's exclusive mode stops other sessions outside of any statement, where no timeout counts.
      if (engine != Engine.H2) {
        failsInTime(() -> Calls.one(audit).logIn(host)).hasMessageContaining("lock");
      }
      if (engine.hasServer()) {
        failsInTime(() -> audit.query().count()).hasMessageContaining("holds a lock");
      }
      if (engine == Engine.H2) {
        statement.execute("SET EXCLUSIVE 0");
      }
    }

    assertResumes(audit, database.url());
  }

  @ParameterizedTest
  @Engines
  void anExhaustedPoolFailsTheCall(Engine engine) throws SQLException {
    String url = database(engine).url();
    HikariDataSource pool = pool(url, 2);
    AuditLogger audit = own(impatient(pool).build());

    try (Connection first = borrow(pool);
        Connection second = borrow(pool)) {
      failsInTime(() -> Calls.one(audit).log())
          .hasMessageContainingAll("last connection", "logIn(connection)");
      failsInTime(() -> audit.query().count()).hasMessageContaining("a connection to spare");

      first.setAutoCommit(false);
      acknowledged.add(Calls.one(audit).logIn(first).id());
      first.commit();
    }

    assertResumes(audit, url);
  }

  @Test
  void aJournalWithNoRoomFailsTheCallUntilTheDatabaseIsBack() throws IOException {
    String url = database(Engine.POSTGRESQL).url();
    TcpProxy proxy = own(new TcpProxy(server(Engine.POSTGRESQL)));
    AuditLogger audit = own(impatient(pool(proxy.reroute(url), 4)).journal(journal(), 100).build());
    own(proxy::resume);

    proxy.hang();
    failsInTime(() -> Calls.one(audit).log()).hasMessageContainingAll("is full", "100 bytes");
    assertThat(audit.health().problems()).anyMatch(problem -> problem.startsWith("journal"));

    proxy.resume();
    assertResumes(audit, url);
  }

  private static List<String> locking(Engine engine) {
    return switch (engine) {
      case H2 -> List.of("SET EXCLUSIVE 1");
      case SQLITE -> List.of("BEGIN IMMEDIATE");
      case POSTGRESQL -> List.of("BEGIN", "LOCK TABLE audit_entry");
      case MARIADB, MYSQL -> List.of("LOCK TABLES audit_entry WRITE");
    };
  }

  private HikariDataSource pool(String url, int size) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setMaximumPoolSize(size);
    config.setConnectionTimeout(2000);
    config.setValidationTimeout(1000);
    HikariDataSource pool = own(new HikariDataSource(config));
    // With the usual timeout, as a busy machine may take longer than ours to make the tables.
    JdbcAuditStore.of(pool).close();
    return pool;
  }

  /** The background work may have a connection for a moment. */
  private static Connection borrow(DataSource pool) {
    AtomicReference<Connection> borrowed = new AtomicReference<>();
    Patience.until(
        "a connection is free",
        () -> catchThrowable(() -> borrowed.set(pool.getConnection())) == null);
    return borrowed.get();
  }

  private static AuditLogger.Builder impatient(DataSource pool) {
    return Loggers.on(JdbcAuditStore.builder(pool).timeout(TIMEOUT.multipliedBy(2)).build())
        .writeTimeout(TIMEOUT);
  }

  private static AbstractThrowableAssert<?, ?> failsInTime(Runnable call) {
    long start = System.nanoTime();
    Throwable thrown = catchThrowable(call::run);
    assertThat(Duration.ofNanos(System.nanoTime() - start))
        .isLessThan(TIMEOUT.multipliedBy(6).plus(SLACK));
    return assertThat(thrown).isInstanceOf(StoreUnavailableException.class);
  }

  private void assertResumes(AuditLogger audit, String url) {
    Patience.until(
        "logging resumes",
        () -> catchThrowable(() -> acknowledged.add(Calls.one(audit).log().id())) == null);
    awaitRecovery(audit);
    audit.close();
    Calls.assertKept(open(url), acknowledged);
  }
}
