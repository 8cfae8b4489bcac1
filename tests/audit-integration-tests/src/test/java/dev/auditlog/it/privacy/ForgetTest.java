package dev.auditlog.it.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class ForgetTest extends WithEncryption {
  private static final List<String> ALL =
      List.of("actorName", "resourceName", "details", "changes", "ip", "userAgent");

  @Test
  void aForgottenPersonIsUnreadableOnBothNodesAndNobodyElseIs() {
    AuditLogger audit = encrypting();
    AuditLogger other = encrypting();
    AuditEntry byAda = visit(audit, "ada").log();
    AuditEntry aboutAda = visit(other, "bob").subject("ada").log();
    AuditEntry byAdaAboutBob = visit(other, "ada").subject("bob").log();
    List<AuditEntry> untouched =
        List.of(
            visit(audit, "bob").log(),
            visit(audit, "ada").tenant("org_2").log(),
            visit(audit, "ada").tenant(null).log());
    assertThat(other.query().list()).hasSize(6);

    assertThat(audit.admin().forget("org_1", "ada")).isZero();

    for (AuditLogger node : List.of(other, audit, encrypting())) {
      List<AuditEntry> entries = node.query().oldestFirst().list();
      assertThat(entries.get(0).erased()).isEqualTo(ALL);
      assertThat(entries.get(0).toJson())
          .contains(byAda.id().toString())
          .doesNotContain("of ada", "about", "203.0", "Browser", "bed");
      assertThat(entries.get(1).erased()).containsExactly("resourceName", "details", "changes");
      assertThat(entries.get(1).ip()).isEqualTo(aboutAda.ip());
      assertThat(entries.get(2).erased()).containsExactly("actorName", "ip", "userAgent");
      assertThat(entries.get(2).details()).isEqualTo(byAdaAboutBob.details());
      assertThat(entries.subList(3, 6)).isEqualTo(untouched);
      assertThat(node.ledger().readAfter(-1, 10).entries())
          .extracting(SealedEntry::entry)
          .isEqualTo(entries);
      assertIntact(node);
    }
    AuditEntry record = audit.admin().history().get(0);
    assertThat(List.of(record.action(), record.tenant(), record.subject()))
        .containsExactly("audit.forget", "org_1", "ada");
    assertThat(
            database.count(
                "audit_key WHERE tenant = 'org_1' AND person = 'ada' AND bytes IS NOT NULL"))
        .isZero();

    List<AuditEntry> afterwards = List.of(visit(audit, "ada").log(), visit(other, "ada").log());
    afterwards.forEach(entry -> assertThat(audit.query().find(entry.id())).contains(entry));
    audit.admin().forget("ada");
    assertThat(audit.query().withoutTenant().first().orElseThrow().erased()).isEqualTo(ALL);
    afterwards.forEach(entry -> assertThat(other.query().find(entry.id())).contains(entry));
  }

  @Test
  void itCountsWhatItCannotEraseAndRefusesWhereNothingIsEncrypted() {
    AuditLogger plain = open();
    visit(plain, "ada").log();
    visit(plain, "bob").subject("ada").log();
    plain.event("nothing.personal").tenant("org_1").actor("ada").log();
    assertThatThrownBy(() -> plain.admin().forget("org_1", "ada"))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("encrypts nothing");

    AuditLogger audit = open(builder -> builder.encrypt(MASTER, EncryptedField.IP));
    audit.event("all.encrypted").tenant("org_1").actor("ada").ip("::1").logAsync();
    audit.event("name.is.plain").tenant("org_1").actor("ada", "Ada").ip("::1").logAsync();
    assertThat(audit.admin().forget("org_1", "ada")).isEqualTo(3);
    assertThat(audit.query().action("all.encrypted").first().orElseThrow().erased())
        .containsExactly("ip");
  }

  @Test
  void itReachesANodeThatStillSignsWithThePreviousKey() {
    SigningKey older = SigningKey.generate("example.com/audit");
    SigningKey newer = SigningKey.generate("example.com/audit");
    AuditLogger prepared =
        open(
            builder ->
                builder
                    .encrypt(MASTER, EncryptedField.IP)
                    .signWith(older)
                    .verifyWith(newer.verifierKey()));
    AuditLogger unprepared =
        open(builder -> builder.encrypt(MASTER, EncryptedField.IP).signWith(older));
    visit(prepared, "ada").log();
    assertThat(unprepared.query().list()).hasSize(1);

    open(builder -> builder.encrypt(MASTER, EncryptedField.IP).signWith(newer, older))
        .admin()
        .forget("org_1", "ada");

    assertThat(prepared.query().first().orElseThrow().erased()).containsExactly("ip");
    assertIntact(prepared);
    assertThatThrownBy(() -> unprepared.ledger().seal()).isInstanceOf(IntegrityException.class);
    assertThatThrownBy(() -> unprepared.query().list()).isInstanceOf(KeyMissingException.class);
  }

  @Test
  void aKeyFiledUnderAnotherNameToEscapeErasureIsReported() {
    AuditLogger audit = encrypting();
    AuditEntry entry = visit(audit, "ada").log();
    database.update("UPDATE audit_key SET person = 'nobody'");

    assertReports(audit, Problem.Kind.KEY, entry.id());
  }

  @Test
  void itIsRefusedWhileAHoldCoversThePerson() {
    AuditLogger audit = encrypting();
    AuditEntry entry = visit(audit, "bob").subject("ada").log();
    visit(audit, "cy").module("OTHER").log();
    audit.admin().placeHold("case 7", audit.query().actor("bob"));

    assertThatThrownBy(() -> audit.admin().forget("org_1", "ada"))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("case 7");
    audit.admin().forget("org_1", "cy");
    assertThat(audit.query().find(entry.id())).contains(entry);
  }

  @Test
  void aKeyThatWasInAnotherNodesJournalIsDestroyedWhenItArrives(@TempDir Path journal) {
    AuditLogger cutOff =
        open(builder -> builder.encrypt(MASTER, EncryptedField.values()).journal(journal));
    database.update("ALTER TABLE audit_receipt RENAME TO away");
    AuditEntry ada = visit(cutOff, "ada").log();
    AuditEntry bob = visit(cutOff, "bob").log();
    cutOff.close();
    database.update("ALTER TABLE away RENAME TO audit_receipt");
    encrypting().admin().forget("org_1", "ada");

    AuditLogger back =
        open(
            builder ->
                builder
                    .encrypt(MASTER, EncryptedField.values())
                    .journal(journal)
                    .sealEvery(Duration.ofMillis(20)));
    eventually(
        () -> back.query().find(ada.id()).filter(entry -> entry.erased().equals(ALL)).isPresent());
    assertThat(back.query().find(bob.id())).contains(bob);
    assertThat(back.admin().history())
        .extracting(AuditEntry::action)
        .containsExactly("audit.forget", "audit.forget.late");
    assertIntact(back);
  }

  @Test
  void aDestroyedKeyThatIsPutBackStaysErasedAndIsReported() {
    AuditLogger audit = encrypting();
    visit(audit, "ada").log();
    database.update("CREATE TABLE saved AS SELECT * FROM audit_key");
    audit.admin().forget("org_1", "ada");
    database.update("DELETE FROM audit_key");
    database.update("INSERT INTO audit_key SELECT * FROM saved");

    AuditLogger restarted = encrypting();
    assertThat(restarted.query().first().orElseThrow().erased()).isEqualTo(ALL);
    assertThat(restarted.ledger().verify().problems())
        .singleElement()
        .extracting(Problem::kind)
        .isEqualTo(Problem.Kind.KEY);
  }
}
