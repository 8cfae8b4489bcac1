package dev.auditlog.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.OptionalIndex;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Rounds;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class OptionalIndexesTest extends OnEachDatabase {
  @Test
  void theyAreMadeOnceAndServeLaterPartitionsToo() throws SQLException {
    AuditEntry early = open().event("a").requestId("r").subject("s").ip("::1").log();
    assertThat(indexed("audit_entry")).doesNotContain("request_id", "subject", "ip");
    indexing();
    AuditLogger audit = indexing();
    clock.advance(Duration.ofDays(200));
    Rounds.maintain(audit);
    AuditEntry late = audit.event("a").requestId("r").subject("s").ip("::1").log();

    assertThat(indexed("audit_entry")).containsOnlyOnce("request_id", "subject", "ip");
    if (engine == Engine.POSTGRESQL) {
      assertThat(indexed("audit_entry_p202609")).containsOnlyOnce("request_id", "subject", "ip");
    }
    AuditQuery all = audit.query();
    assertThat(List.of(all.requestId("r"), all.subject("s"), all.ip("::1").withoutTenant()))
        .allSatisfy(query -> assertThat(query.list()).containsExactly(late, early));
  }

  @Test
  void aStoreThatMayRunNoDdlWorksWithoutThem() throws SQLException {
    open().event("a").requestId("r").log();
    AuditLogger audit =
        open(
            JdbcAuditStore.builder(database.pool(1, true))
                .schemaHandling(SchemaHandling.VALIDATE)
                .index(OptionalIndex.REQUEST_ID)
                .build(),
            builder -> builder);

    assertThat(audit.query().requestId("r").count()).isOne();
    assertThat(indexed("audit_entry")).doesNotContain("request_id");
  }

  private AuditLogger indexing() {
    return open(
        JdbcAuditStore.builder(database.pool(1, true)).index(OptionalIndex.values()).build(),
        builder -> builder);
  }

  /** The first column of each index. */
  private List<String> indexed(String table) throws SQLException {
    List<String> columns = new ArrayList<>();
    try (Connection connection = database.connect();
        ResultSet indexes =
            connection
                .getMetaData()
                .getIndexInfo(
                    connection.getCatalog(),
                    connection.getSchema(),
                    engine == Engine.H2 ? table.toUpperCase(Locale.ROOT) : table,
                    false,
                    true)) {
      while (indexes.next()) {
        if (indexes.getInt("ORDINAL_POSITION") == 1) {
          columns.add(indexes.getString("COLUMN_NAME").toLowerCase(Locale.ROOT));
        }
      }
    }
    return columns;
  }
}
