package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.p6spy.engine.spy.P6DataSource;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.ledger.Verification;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Tables;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Period;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings and wrappers that hosts have on their connections. */
class HostSettingsTest {
  @Test
  void snapshotIsolationSaysThatTheHostsTransactionIsGone() throws SQLException {
    try (ScratchDatabase database = Engine.MARIADB.create();
        AuditStore store = JdbcAuditStore.connect(database.url());
        Connection host = database.connect();
        Statement statement = host.createStatement()) {
      database.update("CREATE TABLE purchase (id INTEGER PRIMARY KEY)");
      statement.execute("SET innodb_snapshot_isolation = ON");
      host.setAutoCommit(false);
      statement.execute("INSERT INTO purchase VALUES (1)");
      statement.execute("SELECT * FROM purchase");
      List<Row> rows = Rows.many(1);
      Rows.insert(store, rows);

      assertThatThrownBy(() -> store.join(host, insert(rows)))
          .isInstanceOf(StoreUnavailableException.class)
          .hasMessageContainingAll(
              "rolled back the caller's whole transaction", "innodb_snapshot_isolation")
          .hasMessageNotContaining("Try again");
      host.commit();
      assertThat(database.count("purchase")).isZero();
    }
  }

  @ParameterizedTest
  @Engines(except = Engine.SQLITE)
  void aMissingTableIsNoReasonToTryAgain(Engine engine) throws SQLException {
    try (ScratchDatabase database = engine.create();
        AuditStore store = JdbcAuditStore.connect(database.url());
        Connection host = database.connect()) {
      database.update("DROP TABLE audit_entry");
      host.setAutoCommit(false);

      Throwable fault = catchThrowable(() -> store.join(host, insert(Rows.many(1))));

      assertThat(fault).hasMessageContaining("table is missing").hasMessageNotContaining("again");
      assertThat(fault.getMessage().contains("whole transaction"))
          .isEqualTo(engine == Engine.POSTGRESQL);
    }
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE, Engine.POSTGRESQL})
  void rowsThatTheHostsSnapshotHidesAreDuplicatesAllTheSame(Engine engine) throws SQLException {
    try (ScratchDatabase database = engine.create();
        AuditStore store = JdbcAuditStore.connect(database.url());
        Connection host = database.connect();
        Statement statement = host.createStatement()) {
      if (engine == Engine.MARIADB) {
        statement.execute("SET innodb_snapshot_isolation = OFF");
      }
      host.setAutoCommit(false);
      statement.execute("SELECT * FROM audit_entry");
      List<Row> rows = Rows.many(9);
      Rows.insert(store, List.of(rows.get(2), rows.get(7)));

      assertThat(store.join(host, insert(rows))).containsOnly(rows.get(2).id(), rows.get(7).id());
      host.commit();
      assertThat(Rows.count(store)).isEqualTo(9);
    }
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE, Engine.POSTGRESQL})
  void safeUpdatesModeStopsNoSealAndCutsNoResult(Engine engine) {
    String mode = "SET sql_safe_updates = 1, sql_select_limit = 5, max_join_size = 5";
    try (ScratchDatabase database = engine.create();
        HikariDataSource pool = pool(database.url(), mode);
        AuditLogger audit =
            AuditLogger.builder(JdbcAuditStore.of(pool))
                .retention(Retention.keep(Period.ofDays(1)))
                .build()) {
      for (int i = 0; i < 20; i++) {
        audit.event("old").at(Rows.NOON.minus(Duration.ofDays(4000))).log();
        audit.event("new").log();
      }

      assertThat(audit.admin().purge()).isEqualTo(20);
      assertThat(audit.ledger().verify())
          .matches(Verification::intact)
          .extracting(Verification::entries)
          .isEqualTo(20L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"&useServerPrepStmts=false", "&useServerPrepStmts=true"})
  void emptyTextStaysEmptyWhereMariaDbTakesItForNull(String driver) throws SQLException {
    String mode = "SET sql_mode = 'STRICT_TRANS_TABLES,EMPTY_STRING_IS_NULL'";
    try (ScratchDatabase database = Engine.MARIADB.create();
        HikariDataSource pool = pool(database.url() + driver, mode);
        AuditLogger audit = AuditLogger.builder(JdbcAuditStore.of(pool)).build()) {
      audit.event("without.a.tenant").log();
      try (Connection host = pool.getConnection();
          Statement statement = host.createStatement()) {
        host.setAutoCommit(false);
        audit.event("without.a.tenant").logIn(host);
        host.commit();
        assertThat(statement.executeQuery("SELECT 1 WHERE '' IS NULL").next())
            .as("the host's mode is back")
            .isTrue();
      }

      assertThat(database.count("audit_entry WHERE tenant = ''")).isEqualTo(2);
      assertThat(audit.ledger().verify().problems()).isEmpty();
    }
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE, Engine.POSTGRESQL})
  void aLaxModeCutsNoValueAndTheSessionsTimeoutsComeBack(Engine engine) throws SQLException {
    String mode =
        "SET sql_mode = '', wait_timeout = 901, lock_wait_timeout = 902, innodb_lock_wait_timeout = 903";
    try (ScratchDatabase database = engine.create();
        HikariDataSource pool = pool(database.url(), mode)) {
      AuditStore store = JdbcAuditStore.of(pool);
      store.maintain(Rows.NOON);
      Row overlong = Rows.at(Rows.NOON).set(Column.TENANT, "t".repeat(101)).build();

      assertThatThrownBy(() -> Rows.insert(store, List.of(overlong)))
          .isExactlyInstanceOf(AuditException.class);
      catchThrowable(() -> store.tryAppend(List.of(overlong), Rows.receipt(), () -> true));
      assertThat(store.tryAppend(Rows.many(1), Rows.receipt(), () -> true)).isTrue();

      assertThat(Rows.count(store)).isOne();
      try (Connection connection = pool.getConnection();
          ResultSet settings =
              connection
                  .createStatement()
                  .executeQuery(
                      "SELECT CONCAT_WS(' ', @@wait_timeout, @@lock_wait_timeout, @@innodb_lock_wait_timeout, @@autocommit + 0)")) {
        settings.next();
        assertThat(settings.getString(1)).isEqualTo("901 902 903 1");
      }
    }
  }

  @ParameterizedTest
  @Engines(except = Engine.SQLITE)
  void aCheckConstraintRefusesTheDataAndIsNoOutage(Engine engine) {
    try (ScratchDatabase database = engine.create();
        AuditStore store = JdbcAuditStore.connect(database.url())) {
      database.update("ALTER TABLE audit_entry ADD CHECK (action <> 'login')");

      assertThatThrownBy(() -> Rows.insert(store, Rows.many(2)))
          .isExactlyInstanceOf(AuditException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DBCP2", "p6spy"})
  void behindAWrapperLogInTakesNoSubtransactionAndABatchGoesByCopy(String wrapper)
      throws SQLException {
    System.setProperty("p6spy.config.modulelist", "com.p6spy.engine.spy.P6SpyFactory");
    try (ScratchDatabase database = Engine.POSTGRESQL.create();
        BasicDataSource dbcp = new BasicDataSource()) {
      dbcp.setUrl(database.url());
      DataSource source = wrapper.equals("DBCP2") ? dbcp : new P6DataSource(database.pool(2, true));
      AuditStore store = JdbcAuditStore.of(source);
      try (Connection host = source.getConnection()) {
        host.setAutoCommit(false);
        store.join(host, insert(Rows.many(1)));
        store.join(host, insert(Rows.many(1)));
        host.commit();
      }

      assertThat(database.select("SELECT DISTINCT CAST(xmin AS text) FROM audit_entry")).hasSize(1);
      assertThat(store.tryAppend(Rows.many(600), Rows.receipt(), () -> true)).isTrue();
    }
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE, Engine.POSTGRESQL})
  void theOtherServersDriverIsToldWhichToUse(Engine engine) {
    boolean mariadb = engine == Engine.MARIADB;
    try (ScratchDatabase database = engine.create()) {
      String url =
          database
              .url()
              .replaceFirst("jdbc:\\w+", mariadb ? "jdbc:mysql" : "jdbc:mariadb")
              .replaceFirst(
                  "(?i)sslMode=disabled?", mariadb ? "sslMode=DISABLED" : "sslMode=disable");

      assertThatThrownBy(() -> JdbcAuditStore.connect(url))
          .isInstanceOf(InvalidArgumentException.class)
          .hasMessageContaining(mariadb ? "mariadb-java-client" : "mysql-connector-j");
    }
  }

  private static Function<Tables, Set<UUID>> insert(List<Row> rows) {
    return tables -> tables.entries().insert(rows, Rows.RECEIPT);
  }

  private static HikariDataSource pool(String url, String firstStatement) {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(url);
    pool.setMaximumPoolSize(1);
    pool.setConnectionInitSql(firstStatement);
    return pool;
  }
}
