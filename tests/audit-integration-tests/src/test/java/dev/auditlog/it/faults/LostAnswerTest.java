package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.TcpProxy;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The database does its part, and the network loses the answer. */
@ParameterizedClass
@Engines(except = {Engine.H2, Engine.SQLITE})
class LostAnswerTest extends UnderFaults {
  @Parameter Engine engine;

  private final AtomicInteger lost = new AtomicInteger();
  private ScratchDatabase database;
  private TcpProxy proxy;
  private String url;

  @BeforeEach
  void connectThroughAProxy() throws IOException {
    database = database(engine);
    proxy = own(new TcpProxy(server(engine)));
    url = proxy.reroute(database.url());
  }

  @Test
  void aCommitIsNotRepeated() {
    AuditLogger audit = own(Loggers.on(url).sealEvery(Duration.ofHours(1)).build());
    List<AuditEntry> returned = new ArrayList<>();

    // First with a new key, and then with a known one, which may take a faster way.
    for (int round = 0; round < 2; round++) {
      losingTheCommitTo("audit_entry", () -> returned.add(Calls.one(audit).actor("ada").log()));
    }
    losingTheCommitTo("audit_entry", () -> returned.add(Calls.one(audit).logAsync().join()));
    losingTheCommitTo(
        "audit_entry", () -> returned.addAll(audit.logAll(Calls.several(audit, 1500))));
    losingTheCommitTo("audit_segment", () -> audit.ledger().seal());
    losingTheCommitTo("audit_history", () -> audit.admin().placeHold("case", audit.query()));

    assertThat(new HashSet<>(audit.query().list())).isEqualTo(Set.copyOf(returned));
    assertThat(audit.admin().history()).filteredOn(act -> act.action().contains("hold")).hasSize(1);
    Calls.assertKept(audit, returned.stream().map(AuditEntry::id).toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void answersLostAtRandomLoseAndDoubleNothing(boolean journalled) {
    AuditLogger.Builder builder = Loggers.on(url);
    AuditLogger audit = own((journalled ? builder.journal(journal()) : builder).build());
    Load load = new Load(audit, 8);
    try (load) {
      proxy.decideAnswers(
          () ->
              ThreadLocalRandom.current().nextInt(25) == 0
                  ? lose(TcpProxy.Fate.DROPPED)
                  : TcpProxy.Fate.DELIVERED);
      Patience.until("many answers are lost", () -> lost.get() >= 25);
      proxy.decideAnswers(() -> TcpProxy.Fate.DELIVERED);
    }
    awaitRecovery(audit);

    assertThat(load.failures).isEmpty();
    assertThat(Calls.assertKept(audit, load.acknowledged)).isEqualTo(load.acknowledged.size());
  }

  /** Left alone, the server would keep that transaction's locks until TCP gives up, for hours. */
  @Test
  void aTransactionWhoseClientHasVanishedDoesNotBlockTheLogForGood() {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setMaximumPoolSize(1);
    HikariDataSource pool = own(new HikariDataSource(config));
    AuditStore store = JdbcAuditStore.builder(pool).timeout(Duration.ofSeconds(3)).build();
    AuditLogger audit =
        own(
            Loggers.on(store)
                .sealEvery(Duration.ofHours(1))
                .writeTimeout(Loggers.USUAL_TIMEOUT)
                .journal(journal())
                .build());
    String writing =
        engine == Engine.POSTGRESQL
            ? "pg_locks WHERE mode = 'RowExclusiveLock' AND relation = CAST('audit_receipt' AS regclass)"
            : "audit_receipt";
    String peeking =
        database.url()
            + switch (engine) {
              case MARIADB -> "&transactionIsolation=READ-UNCOMMITTED";
              case MYSQL -> "&sessionVariables=transaction_isolation='READ-UNCOMMITTED'";
              default -> "";
            };
    proxy.decideAnswers(
        () ->
            lost.get() == 0 && count(peeking, writing) > 0
                ? lose(TcpProxy.Fate.ABANDONED)
                : TcpProxy.Fate.DELIVERED);

    AuditEntry entry = Calls.one(audit).log();

    Patience.until("the entry is stored", () -> database.count("audit_entry") == 1);
    assertThat(lost).hasValue(1);
    assertThat(Calls.assertKept(audit, List.of(entry.id()))).isOne();
  }

  private static long count(String url, String table) {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery("SELECT COUNT(*) FROM " + table)) {
      results.next();
      return results.getLong(1);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Drops the first answer after which others can see new rows in the table. */
  private void losingTheCommitTo(String table, Runnable work) {
    long before = database.count(table);
    lost.set(0);
    proxy.decideAnswers(
        () ->
            lost.get() == 0 && database.count(table) > before
                ? lose(TcpProxy.Fate.DROPPED)
                : TcpProxy.Fate.DELIVERED);
    work.run();
    assertThat(lost).hasPositiveValue();
  }

  private TcpProxy.Fate lose(TcpProxy.Fate fate) {
    lost.incrementAndGet();
    return fate;
  }
}
