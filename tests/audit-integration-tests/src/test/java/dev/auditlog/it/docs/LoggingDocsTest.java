package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.privacy.Redaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/logging.md. */
class LoggingDocsTest {
  private record Booking(LocalDate checkOut, String doorPin) {}

  private final AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build();

  @AfterEach
  void close() {
    audit.close();
  }

  @Test
  void logsAnEntryWithItsChanges() {
    Booking before = new Booking(LocalDate.of(2026, 3, 5), "1234");
    Booking after = new Booking(LocalDate.of(2026, 3, 7), "9876");

    AuditEntry entry =
        audit
            .event("booking.updated")
            .tenant("org_1")
            .actor("usr_7", "Ada")
            .resource("booking", "bkg_4")
            .detail("channel", "web")
            .changes(before, after)
            .log();

    assertThat(audit.query().list()).containsExactly(entry);
    assertThat(entry.changes())
        .extracting(Change::after)
        .containsExactly("2026-03-07", "[REDACTED]");
  }

  @Test
  void takesTheActorFromTheContext() {
    AuditContext request = AuditContext.empty().withTenant("org_1").withActor("usr_7", "Ada");
    try (var scope = request.open()) {
      audit.event("booking.cancelled").resource("booking", "bkg_4").log();
    }

    assertThat(audit.query().tenant("org_1").actor("usr_7").count()).isEqualTo(1);
  }

  @Test
  void logsHowWorkEnded(@TempDir Path folder) throws IOException {
    Path report = Files.writeString(folder.resolve("report"), "figures");

    String text =
        audit
            .event("report.read")
            .failureOn(SecurityException.class)
            .call(() -> Files.readString(report));

    assertThat(text).isEqualTo("figures");
    assertThat(audit.query().first().orElseThrow().durationMicros()).isNotNull();
  }

  @Test
  void masksFurtherKeys() {
    Redaction redaction = Redaction.defaults().and("taxId", "iban").except("pageToken");
    AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).redaction(redaction).build();

    try (audit) {
      assertThat(audit.event("a").detail("TAX_ID", 1).detail("page_token", 2).log().details())
          .containsEntry("TAX_ID", "[REDACTED]")
          .containsEntry("page_token", 2);
    }
  }
}
