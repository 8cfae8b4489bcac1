package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the store must spare a driver, where the harm itself would show only now and then. */
class DriverLimitsTest {
  /** Any command may read the file, which an interrupt would then close for every thread. */
  @Test
  void noCommandOnAnH2FileRunsOnTheCallersThread(@TempDir Path directory) throws SQLException {
    try (Connection real = DriverManager.getConnection("jdbc:h2:" + directory.resolve("own"))) {
      real.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
      real.setAutoCommit(false);
      Thread caller = Thread.currentThread();
      List<String> onCaller = new ArrayList<>();
      Connection watched =
          Spy.proxy(
              Connection.class,
              (self, method, arguments) -> {
                if (Thread.currentThread() == caller) {
                  onCaller.add(method.getName());
                }
                return method.getName().equals("close") ? null : method.invoke(real, arguments);
              });
      DataSource validating =
          Spy.proxy(DataSource.class, (self, method, none) -> watched.isValid(1) ? watched : null);

      try (AuditStore store = JdbcAuditStore.of(validating)) {
        onCaller.clear();
        Rows.insert(store, Rows.many(1));
        assertThat(Rows.count(store)).isOne();
      }

      assertThat(onCaller).allMatch(name -> name.matches("get.*|setNetworkTimeout"));
    }
  }

  /** For a statement above 1 MB, the driver takes a buffer of 16. */
  @Test
  void statementsToMariaDbStayUnderAMegabyte() throws SQLException {
    String ofThreeBytes = "€".repeat(100_000);
    List<Row> rows =
        Stream.generate(() -> Rows.at(Rows.NOON).set(Column.DETAILS, ofThreeBytes).build())
            .limit(12)
            .toList();
    try (ScratchDatabase database = Engine.MARIADB.create();
        Connection real = database.connect()) {
      Spy spy = new Spy(real);
      try (AuditStore store = JdbcAuditStore.of(spy.dataSource())) {
        assertThat(store.tryAppend(rows.subList(0, 4), Rows.receipt(), () -> true)).isFalse();
        spy.calls.clear();
        Rows.insert(store, rows);

        assertThat(Collections.frequency(spy.calls, "prepareStatement")).isGreaterThanOrEqualTo(4);
        assertThat(Rows.count(store)).isEqualTo(12);
      }
    }
  }
}
