package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.error.AuditException;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import dev.auditlog.testbed.Engine;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rows and their receipt in the host's transaction. */
class InsertWithReceiptTest extends OnEachEngine {
  @Test
  void itTakesAsFewStatementsAsTheDatabaseAllows() throws SQLException {
    int fewest =
        switch (engine) {
          case POSTGRESQL, MARIADB -> 1;
          case MYSQL -> 3;
          case H2 -> 4;
          case SQLITE -> 5;
        };
    store.maintain(Rows.NOON);
    try (Connection host = database.connect()) {
      host.setAutoCommit(false);
      for (List<Row> rows : List.of(Rows.many(1), Rows.many(40), related(2), related(40))) {
        Spy spy = new Spy(host);
        assertThat(insert(spy.connection(), rows)).isEmpty();
        int links = fewest > 1 && rows.get(0).get(Column.RELATED) != null ? 1 : 0;
        assertThat(spy.calls)
            .filteredOn(call -> call.endsWith("Statement"))
            .hasSize(fewest + links);
      }
      host.commit();
    }
    assertThat(Rows.count(store)).isEqualTo(83);
    assertThat(database.count("audit_receipt")).isEqualTo(4);
    assertThat(database.count("audit_related")).isEqualTo(84);
  }

  @Test
  void aRowThatExistsLeavesOutItselfItsLinksAndTheReceipt() throws SQLException {
    store.maintain(Rows.NOON);
    List<Row> rows = related(3);
    Rows.insert(store, rows.subList(0, 1));
    database.update("DELETE FROM audit_related");
    long receipts = database.count("audit_receipt");
    try (Connection host = database.connect()) {
      host.setAutoCommit(false);
      assertThat(insert(host, rows)).containsExactly(rows.get(0).id());
      host.commit();
    }
    assertThat(Rows.count(store)).isEqualTo(3);
    assertThat(database.count("audit_related")).isEqualTo(4);
    assertThat(database.count("audit_receipt")).isEqualTo(receipts);
  }

  @Test
  void aRefusedRowUndoesOnlyItsOwnCall() throws SQLException {
    Row bad = Rows.at(Rows.NOON).set(Column.SALT, null).build();
    try (Connection host = database.connect()) {
      host.setAutoCommit(false);
      insert(host, Rows.many(1));
      assertThatThrownBy(() -> insert(host, List.of(Rows.one(), bad)))
          .isInstanceOf(AuditException.class);
      catchThrowable(host::commit);
    }
    // PostgreSQL aborts the whole transaction for any fault.
    int kept = engine == Engine.POSTGRESQL ? 0 : 1;
    assertThat(Rows.count(store)).isEqualTo(kept);
    assertThat(database.count("audit_receipt")).isEqualTo(kept);
  }

  private Set<UUID> insert(Connection host, List<Row> rows) {
    return store.join(host, tables -> tables.insertWithReceipt(rows, Rows.receipt()));
  }

  private static List<Row> related(int count) {
    String two = "[{\"type\":\"order\",\"id\":\"1\"},{\"type\":\"shop\",\"id\":\"2\"}]";
    return Stream.generate(() -> Rows.at(Rows.NOON).set(Column.RELATED, two).build())
        .limit(count)
        .toList();
  }
}
