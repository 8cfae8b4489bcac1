package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.write.EntryBuilder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The impersonator, related resources and changeset. A store that lacks their columns refuses them,
 * and loses nothing unseen.
 */
abstract class LaterFieldsContract extends ContractGroup {
  LaterFieldsContract(AuditStoreContract contract) {
    super(contract);
  }

  @Test
  void theyComeBackAndAreFoundWhateverTheirText() {
    String awkward = "a\"},{\"type\":\"order\",\"id\":\"7\"}%_\\😀";
    EntryBuilder event =
        event("moved")
            .impersonator("i".repeat(401))
            .changeset("tx 1")
            .related(awkward, awkward)
            .related("order", "8");
    if (!hasLaterFields()) {
      assertThatThrownBy(event::log)
          .isInstanceOf(InvalidArgumentException.class)
          .hasMessageContaining("V2__");
      assertThatThrownBy(() -> query().involving("order", "8"))
          .isInstanceOf(InvalidArgumentException.class)
          .hasMessageContaining("V2__");
      return;
    }
    AuditEntry entry = roundTrip(event);
    AuditEntry own = event("placed").resource("order", "8").related("order", "8").log();

    assertThat(entry.truncated()).containsExactly("impersonator");
    assertThat(
            query()
                .impersonator("i".repeat(401))
                .changeset("tx 1")
                .involving(awkward, awkward)
                .list())
        .containsExactly(entry);
    assertThat(query().involving("order", "8").oldestFirst().list()).containsExactly(entry, own);
    assertThat(query().involving("order", "7").count()).isZero();
    assertThat(query().except(query().involving("order", "7")).count()).isEqualTo(2);
  }

  @Test
  void manyEntriesGoWithTheHostsTransaction() throws SQLException {
    List<AuditEntry> entries =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    (hasLaterFields() && i > 0
                            ? event("line").related("order", "1")
                            : event("line"))
                        .build())
            .toList();
    for (boolean commits : List.of(false, true)) {
      try (Connection connection = database().getConnection()) {
        boolean autoCommit = connection.getAutoCommit();
        connection.setAutoCommit(false);
        assertThat(audit().logAllIn(connection, entries)).isEqualTo(entries);
        assertThat(audit().logAllIn(connection, entries.subList(0, 2)))
            .as("logged again")
            .isEqualTo(entries.subList(0, 2));
        assertThat(audit().logAllIn(connection, List.of())).isEmpty();
        if (commits) {
          connection.commit();
        } else {
          connection.rollback();
        }
        connection.setAutoCommit(autoCommit);
      }
      assertThat(query().oldestFirst().list()).isEqualTo(commits ? entries : List.of());
    }
  }
}
