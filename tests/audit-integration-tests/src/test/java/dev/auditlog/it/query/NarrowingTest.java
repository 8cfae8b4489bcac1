package dev.auditlog.it.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class NarrowingTest {
  @Test
  void aQuerySaysWhatItCovers() {
    try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
      AuditQuery all = audit.query();
      AuditQuery one = all.tenant("a");
      AuditQuery two = all.anyOf(one, all.tenant("b"));

      assertThat(List.of(all, all.oldestFirst().zone(ZoneId.of("Asia/Tokyo")), all.anyOf(all)))
          .allMatch(AuditQuery::isWholeLog);
      assertThat(
              List.of(one, two, all.anyOf(), all.except(one), all.from(Instant.now()), all.actor()))
          .noneMatch(AuditQuery::isWholeLog);
      assertThat(List.of(one, one.actor("u"), all.anyOf(one), two.tenant("a")))
          .allMatch(query -> query.soleTenant().equals(Optional.of("a")));
      assertThat(List.of(all, two, all.withoutTenant(), all.except(one)))
          .allMatch(query -> query.soleTenant().isEmpty());
    }
  }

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
