package dev.auditlog.it.docs;

import static dev.auditlog.it.OnEachDatabase.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.ledger.FollowerStatus;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.spi.AuditStore;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class FollowersDocsTest {
  private final AuditStore store = JdbcAuditStore.inMemory();
  private final Siem siem = new Siem(new CopyOnWriteArrayList<>());

  private record Siem(List<String> lines) {
    void send(String json) {
      lines.add(json);
    }
  }

  @Test
  void deliversReportsAndIsMovedBack() {
    AuditLogger audit =
        AuditLogger.builder(store)
            .follow(
                "siem",
                entries -> {
                  for (SealedEntry sealed : entries) {
                    siem.send(sealed.entry().toJson());
                  }
                })
            .build();
    try (audit) {
      String first = audit.event("first").log().toJson();
      UUID id = audit.event("second").log().id();
      audit.ledger().seal();
      eventually(() -> siem.lines().size() == 2);

      FollowerStatus status = audit.health().followers().get(0);
      boolean behind = status.lag() > 10_000 || status.failures() > 10;

      assertThat(behind).isFalse();

      audit.admin().moveFollower("siem", -1); // from the beginning

      eventually(() -> siem.lines().size() == 4);

      long position = audit.ledger().positions(List.of(id)).get(id);
      audit.admin().moveFollower("siem", position - 1); // from this entry on

      eventually(() -> siem.lines().size() == 5);
      assertThat(siem.lines()).filteredOn(first::equals).hasSize(2);
    }
  }

  @Test
  void followsAQuery() {
    FollowOptions options =
        FollowOptions.defaults()
            .fromNow()
            .only(all -> all.tenant("org_1").actionStartsWith("login."));

    try (AuditLogger audit =
        AuditLogger.builder(store)
            .follow("logins", page -> page.forEach(one -> siem.send(one.entry().action())), options)
            .build()) {
      audit.event("login.failed").tenant("org_2").log();
      audit.event("login.succeeded").tenant("org_1").log();
      audit.ledger().seal();
      eventually(() -> !siem.lines().isEmpty());
    }
    assertThat(siem.lines()).containsExactly("login.succeeded");
  }
}
