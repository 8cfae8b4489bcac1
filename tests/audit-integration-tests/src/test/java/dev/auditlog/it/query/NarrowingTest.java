package dev.auditlog.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import org.junit.jupiter.params.ParameterizedTest;

class NarrowingTest {
  @ParameterizedTest
  @Engines
  void textsThatDifferOnlyInCaseStayApartInOneQuery(Engine engine) {
    try (ScratchDatabase database = engine.create();
        AuditLogger audit =
            AuditLogger.builder(JdbcAuditStore.of(database.pool(2, true))).build()) {
      audit.event("a").tenant("t").log();
      audit.event("a").tenant("T").log();

      assertThat(audit.query().tenant("t").matching("tenant:T").list()).isEmpty();
      assertThat(audit.query().tenant("T").matching("tenant:t tenant:u").list()).isEmpty();
      assertThat(audit.query().matching("tenant:t tenant:T").list()).hasSize(2);
    }
  }
}
