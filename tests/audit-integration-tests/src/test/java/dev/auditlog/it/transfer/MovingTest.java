package dev.auditlog.it.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.transfer.Format;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MovingTest extends OnEachDatabase {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(names = {"JSON_LINES", "CSV"})
  void aLogMovesToAnotherDatabaseByteForByte(Format format) {
    try (AuditLogger source = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
      new AwkwardEntries(engine.ordinal()).logInto(source, 200);
      source.event("timed").run(() -> {});
      String exported = Exports.text(source, format);
      Path file = Exports.save(directory, exported);
      AuditLogger target = open();

      assertThat(target.transfer().importFrom(file))
          .hasToString("201 added, 0 already present, 0 already expired");
      assertThat(target.transfer().importFrom(file))
          .hasToString("0 added, 201 already present, 0 already expired");

      assertThat(Exports.text(target, format)).isEqualTo(exported);
      assertThat(target.query().list()).isEqualTo(source.query().list());
      assertIntact(target);
    }
  }

  @Test
  void importedEntriesAreMaskedEncryptedSealedAndOnRecord() {
    AuditLogger audit =
        open(builder -> builder.encrypt(MasterKey.of("m", new byte[32]), EncryptedField.IP));
    Path file =
        Exports.save(
            directory, "occurredAt,action,ip,password\n2020-01-01,login,203.0.113.7,s3cret");

    audit.transfer().importFrom(file);

    assertThat(database.select("SELECT ip, details FROM audit_entry").toString())
        .doesNotContain("203.0.113.7", "s3cret");
    audit.ledger().seal();
    assertThat(audit.ledger().readAfter(-1, 10).entries())
        .singleElement()
        .returns(true, SealedEntry::imported)
        .returns("203.0.113.7", each -> each.entry().ip());
    assertThat(audit.admin().history())
        .filteredOn(record -> record.action().equals("audit.import"))
        .singleElement()
        .satisfies(
            record ->
                assertThat(record.details())
                    .containsEntry("added", 1)
                    .containsEntry("complete", true)
                    .containsEntry("file", file.getFileName().toString())
                    .containsKey("sha256"));
    assertIntact(audit);
  }
}
