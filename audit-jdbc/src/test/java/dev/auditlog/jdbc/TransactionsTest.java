package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Tables;
import dev.auditlog.testbed.Engine;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("faults")
class TransactionsTest extends OnEachEngine {
  private final IllegalStateException failure = new IllegalStateException();

  @Test
  void aPooledConnectionCommitsAndGoesBackAsItCame() throws SQLException {
    for (int isolation :
        new int[] {Connection.TRANSACTION_SERIALIZABLE, Connection.TRANSACTION_READ_UNCOMMITTED}) {
      for (boolean autoCommit : new boolean[] {true, false}) {
        try (Connection connection = database.connect()) {
          connection.setTransactionIsolation(isolation);
          connection.setAutoCommit(autoCommit);
          AuditStore pooled = JdbcAuditStore.of(new Spy(connection).dataSource());
          long before = Rows.count(pooled);
          Rows.insert(pooled, Rows.many(2));
          assertThatThrownBy(() -> pooled.transaction(this::writeAndFail)).isSameAs(failure);
          int appended = pooled.tryAppend(Rows.many(1), Rows.receipt(), () -> true) ? 1 : 0;
          assertThat(Rows.count(store)).isEqualTo(before + 2 + appended);
          assertThat(connection.getAutoCommit()).isEqualTo(autoCommit);
          assertThat(connection.getTransactionIsolation()).isEqualTo(isolation);
          assertThat(connection.getNetworkTimeout()).isZero();
          assertThat(connection.createStatement().getQueryTimeout()).isZero();
        }
      }
    }
  }

  @Test
  void readsNeverSeeUncommittedRows() throws SQLException {
    try (Connection lax = database.connect()) {
      lax.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
      AuditStore reader = JdbcAuditStore.of(new Spy(lax).dataSource());
      long seen =
          store.transaction(
              tables -> {
                tables.entries().insert(Rows.many(1), Rows.RECEIPT);
                return Rows.count(reader);
              });
      assertThat(seen).isZero();
    }
  }

  @Test
  void joinedWorkSharesTheHostsFateAndLeavesItsConnectionAlone() throws SQLException {
    try (Connection host = database.connect()) {
      Spy spy = new Spy(host);
      assertThatThrownBy(() -> store.join(host, Tables::entries))
          .isInstanceOf(InvalidArgumentException.class);
      host.setAutoCommit(false);
      List<Row> rows = Rows.many(2);
      Function<Tables, Set<UUID>> insert =
          tables -> {
            tables.keys().masterKeyIds();
            return tables.entries().insert(rows, Rows.RECEIPT);
          };
      store.join(spy.connection(), insert);
      host.rollback();
      assertThat(store.join(spy.connection(), insert)).isEmpty();
      assertThat(store.join(spy.connection(), insert)).hasSize(2);
      host.commit();
      assertThat(Rows.count(store)).isEqualTo(2);
      assertThat(spy.calls).noneMatch(call -> call.matches("set.*|commit|rollback|close|abort"));
    }
  }

  @Test
  void failedWorkCannotBeCommittedByAHostThatSwallowsTheException() throws SQLException {
    for (String settings :
        engine == Engine.POSTGRESQL ? List.of("", "&autosave=always") : List.of("")) {
      try (Connection host = DriverManager.getConnection(database.url() + settings)) {
        host.setAutoCommit(false);
        assertThatThrownBy(() -> store.join(host, this::writeAndFail)).isSameAs(failure);
        catchThrowable(host::commit);
      }
      assertThat(Rows.count(store)).isZero();
    }
  }

  @Test
  void workThatSwallowsAFaultDoesNotPassForCommitted() {
    Receipt receipt = Rows.receipt();
    assertThatThrownBy(
            () ->
                store.transaction(
                    tables -> {
                      tables.receipts().insert(receipt);
                      return catchThrowable(() -> tables.receipts().insert(receipt));
                    }))
        .isInstanceOf(AuditException.class);
    assertThat(database.count("audit_receipt")).isZero();
  }

  @Test
  void noFaultQuotesAValue() {
    Row bad = Rows.at(Rows.NOON).set(Column.TENANT, "s3cret").set(Column.SALT, null).build();
    HistoryRow twice = new HistoryRow(1, 1, UUID.randomUUID(), "s3cret");
    List<Consumer<Tables>> works =
        List.of(
            tables -> tables.entries().insert(List.of(bad), Rows.RECEIPT),
            tables -> tables.entries().insert(List.of(Rows.one(), bad), Rows.RECEIPT),
            tables -> List.of(twice, twice).forEach(tables.ledger()::insertHistory));
    for (Consumer<Tables> work : works) {
      Throwable fault =
          catchThrowable(
              () ->
                  store.transaction(
                      tables -> {
                        work.accept(tables);
                        return null;
                      }));
      assertThat(fault)
          .isExactlyInstanceOf(AuditException.class)
          .hasMessageFindingMatch("SQLSTATE|code");
      assertThat(trace(fault)).doesNotContain("s3cret");
    }
  }

  @Test
  void noFaultOfTheFastPathQuotesAValue() {
    for (int others : new int[] {0, 50, 500}) {
      List<Row> rows = new ArrayList<>(Rows.many(others));
      rows.add(Rows.at(Rows.NOON).set(Column.TENANT, "s3cret").set(Column.SALT, null).build());
      Throwable fault =
          catchThrowable(
              () -> {
                if (!store.tryAppend(rows, Rows.receipt(), () -> true)) {
                  Rows.insert(store, rows);
                }
              });
      assertThat(fault).isExactlyInstanceOf(AuditException.class);
      assertThat(trace(fault)).doesNotContain("s3cret");
    }
  }

  @Test
  void aHeldLockEndsInUnavailable() throws SQLException {
    try (Connection host = database.connect()) {
      AuditStore impatient =
          JdbcAuditStore.builder(database.pool(1, true)).timeout(Duration.ofMillis(1)).build();
      List<Row> rows = Rows.many(1);
      host.setAutoCommit(false);
      store.join(host, tables -> tables.entries().insert(rows, Rows.RECEIPT));
      assertThatThrownBy(() -> Rows.insert(impatient, rows))
          .isInstanceOf(StoreUnavailableException.class)
          .hasMessageContaining(engine == Engine.SQLITE ? "logIn" : "timed out");
      host.rollback();
      assertThat(Rows.insert(impatient, rows)).isEmpty();
    }
  }

  @Test
  void aFastPathThatTimesOutLeavesNothingForTheNextToCommit() throws SQLException {
    try (Connection host = database.connect()) {
      AuditStore impatient =
          JdbcAuditStore.builder(database.pool(1, true)).timeout(Duration.ofMillis(1)).build();
      Row locked = Rows.one();
      host.setAutoCommit(false);
      store.join(host, tables -> tables.entries().insert(List.of(locked), Rows.RECEIPT));
      Throwable fault =
          catchThrowable(
              () -> impatient.tryAppend(List.of(Rows.one(), locked), Rows.receipt(), () -> true));
      host.rollback();
      Rows.insert(impatient, Rows.many(1));

      if (engine.hasServer()) {
        assertThat(fault)
            .isInstanceOf(StoreUnavailableException.class)
            .hasMessageContaining("timed out");
      }
      assertThat(Rows.count(store)).isOne();
      assertThat(database.count("audit_receipt")).isZero();
    }
  }

  @Test
  void anInterruptedCallerIsServedAndKeepsItsFlag() {
    Thread.currentThread().interrupt();
    Rows.insert(store, Rows.many(1));
    long count = Rows.count(store);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(count).isOne();
  }

  static String trace(Throwable fault) {
    StringWriter text = new StringWriter();
    fault.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  private Object writeAndFail(Tables tables) {
    tables.entries().insert(Rows.many(1), Rows.RECEIPT);
    throw failure;
  }
}
