package dev.auditlog.it.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.ImportResult;
import dev.auditlog.transfer.Mapping;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransferDocsTest {
  private final AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build();

  @TempDir Path directory;

  @AfterEach
  void close() {
    audit.close();
  }

  @Test
  void exportAndImport() throws IOException {
    audit.event("booking.created").tenant("org_1").log();
    Path file = directory.resolve("audit.csv");

    try (OutputStream out = Files.newOutputStream(file)) {
      audit.transfer().export(audit.query().tenant("org_1").oldestFirst(), Format.CSV, out);
    }
    ImportResult result = audit.transfer().importFrom(file);

    assertThat(result.alreadyPresent()).isOne();
  }

  @Test
  void anOldTable() {
    Path file =
        Exports.save(
            directory, "Created;Event;User;Status;Room\n03/04/2026 12:00;login;ada;rejected;201");

    Mapping mapping =
        Mapping.defaults()
            .map(Field.OCCURRED_AT, "created")
            .map(Field.ACTION, "event")
            .map(Field.ACTOR_ID, "user")
            .map(Field.OUTCOME, "status")
            .outcome(Outcome.FAILURE, "rejected")
            .fixed(Field.TENANT, "org_1")
            .zone(ZoneId.of("Europe/Berlin"))
            .dayFirst();
    ImportResult result = audit.transfer().importFrom(file, mapping);

    assertThat(result.added()).isOne();
    assertThat(
            audit
                .query()
                .tenant("org_1")
                .actor("ada")
                .outcome(Outcome.FAILURE)
                .first()
                .orElseThrow())
        .returns(Instant.parse("2026-04-03T10:00:00Z"), AuditEntry::occurredAt)
        .returns("{\"Room\":\"201\"}", AuditEntry::detailsJson);
  }
}
