package dev.auditlog.it.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** PostgreSQL takes no COPY into a table that has a policy. */
class RowLevelSecurityTest {
  @Test
  void aLargeBatchIsStoredAllTheSame() {
    try (ScratchDatabase database = Engine.POSTGRESQL.create()) {
      JdbcAuditStore.connect(database.url()).close();
      String schema = (String) database.select("SELECT current_schema() AS s").get(0).get("s");
      database.update("CREATE ROLE " + schema);
      try {
        database.update("GRANT USAGE ON SCHEMA " + schema + " TO " + schema);
        database.update("GRANT ALL ON ALL TABLES IN SCHEMA " + schema + " TO " + schema);
        database.update("ALTER TABLE audit_entry ENABLE ROW LEVEL SECURITY");
        database.update("CREATE POLICY everything ON audit_entry USING (true)");
        try (AuditLogger audit =
            AuditLogger.builder(
                    JdbcAuditStore.connect(database.url() + "&options=-c%20role=" + schema))
                .build()) {
          audit.logAll(Stream.generate(() -> audit.event("a").build()).limit(600).toList());
        }
        assertThat(database.count("audit_entry")).isEqualTo(600);
      } finally {
        database.update("DROP OWNED BY " + schema);
        database.update("DROP ROLE " + schema);
      }
    }
  }
}
