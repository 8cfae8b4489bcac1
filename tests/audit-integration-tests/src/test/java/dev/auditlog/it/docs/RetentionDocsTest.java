package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class RetentionDocsTest {
  @Test
  void expiresHoldsAndArchives() {
    AuditStore store = JdbcAuditStore.inMemory();
    List<AuditEntry> coldStorage = new CopyOnWriteArrayList<>();

    Retention retention =
        Retention.keep(Period.ofDays(90))
            .forTenant("bank", Period.ofYears(7))
            .forModule("DEBUG", Duration.ofHours(12));
    AuditLogger audit =
        AuditLogger.builder(store).retention(retention).archive(coldStorage::addAll).build();

    try (audit) {
      Instant longAgo = Instant.now().minus(Duration.ofDays(100));
      AuditEntry expired = audit.event("a").tenant("shop").at(longAgo).log();
      AuditEntry held = audit.event("b").tenant("shop").actor("usr_7").at(longAgo).log();
      AuditEntry kept = audit.event("c").tenant("bank").module("DEBUG").at(longAgo).log();

      audit.admin().placeHold("case 2026-114", audit.query().tenant("shop").actor("usr_7"));

      audit.admin().purge();
      assertThat(audit.query().list()).containsExactly(kept, held);
      assertThat(coldStorage).containsExactly(expired);
    }
  }
}
