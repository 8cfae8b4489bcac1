package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;

class OpenHostTransactionTest {
  /** Not on SQLite, where the host holds the one write lock. */
  @ParameterizedTest
  @Engines(except = Engine.SQLITE)
  void sealingAndPurgingDoNotWaitForIt(Engine engine) throws SQLException {
    try (ScratchDatabase database = engine.create();
        JdbcAuditStore store = JdbcAuditStore.connect(database.url());
        Connection host = database.connect()) {
      List<Row> rows = Rows.many(20);
      Rows.insert(store, rows);
      store.transaction(
          tables -> {
            Stream.generate(Rows::receipt).limit(20).forEach(tables.receipts()::insert);
            return true;
          });
      host.setAutoCommit(false);
      store.join(
          host,
          tables -> {
            tables.receipts().insert(Rows.receipt());
            return tables.entries().insert(Rows.many(1), Rows.RECEIPT);
          });

      int deleted =
          store.transaction(
              tables -> {
                tables
                    .receipts()
                    .markSealed(
                        tables.receipts().waiting(null, 100).stream().map(Receipt::id).toList(), 0);
                return tables.entries().delete(Rows.keys(rows));
              });
      host.commit();

      assertThat(deleted).isEqualTo(20);
      assertThat(database.count("audit_receipt")).isOne();
    }
  }
}
