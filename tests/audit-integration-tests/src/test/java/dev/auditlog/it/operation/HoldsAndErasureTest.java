package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Rounds;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class HoldsAndErasureTest extends InOperation {
  @Test
  void aHoldOnASearchKeepsNamesThatAreEncryptedAndOlderPlainOnes() {
    AuditLogger plain = open(builder -> builder.signWith(key).retention(WEEK));
    AuditEntry older = plain.event("visit").tenant("org_1").actor("usr_7", "Ada Lovelace").log();
    plain.event("visit").tenant("org_1").actor("usr_8", "Bob").log();
    AuditLogger audit = open(this::usual);
    AuditEntry newer = audit.event("visit").tenant("org_1").actor("usr_7", "Ada Lovelace").log();

    audit.admin().placeHold("case", audit.query().search("Lovelace"));
    clock.advance(Duration.ofDays(8));

    assertThat(audit.admin().purge()).isOne();
    assertThat(audit.query().oldestFirst().list()).containsExactly(older, newer);
    plain.admin().placeHold("case", plain.query().search("Lovelace"));
    assertThat(acts(audit)).containsOnlyOnce("audit.hold.place");
    assertThatThrownBy(() -> audit.admin().forget("org_1", "usr_7")).hasMessageContaining("'case'");
  }

  @Test
  void aTenantIsDeletedWithItsKeysAndNoOtherIsTouched() {
    List<AuditEntry> archived = new ArrayList<>();
    AuditLogger audit = open(builder -> usual(builder).archive(archived::addAll));
    AuditLogger other = open(this::usual);
    logMany(audit, 2100, entry -> entry.tenant("org_1").actor("ada", "Ada"));
    visit(other, "bob").log();
    AuditEntry stays = visit(other, "ada").tenant("org_2").log();
    audit.admin().placeHold("elsewhere", audit.query().tenant("org_2"));
    audit.admin().placeHold("case", audit.query().actor("bob"));
    Checkpoint before = audit.ledger().seal();
    assertThatThrownBy(() -> audit.admin().deleteTenant("org_1"))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("'case'");
    assertThat(database.count("audit_entry")).isEqualTo(2102);
    audit.admin().releaseHold("case");

    assertThat(audit.admin().deleteTenant("org_1")).isEqualTo(2101);

    assertThat(other.query().list()).containsExactly(stays);
    assertThat(database.select("SELECT tenant FROM audit_key WHERE bytes IS NOT NULL"))
        .containsExactly(Map.of("tenant", "org_2"));
    assertThat(archived).isEmpty();
    assertThat(other.ledger().verify(before).problems()).isEmpty();
    assertThat(other.admin().history())
        .last()
        .matches(
            act -> act.action().equals("audit.tenant.delete") && !act.toJson().contains("bob"));
    AuditEntry returned = visit(other, "bob").log();
    Rounds.maintain(other);
    assertThat(open(this::usual).query().tenant("org_1").list()).containsExactly(returned);
  }

  @Test
  void aDeletedTenantsKeyThatWasInAJournalIsDestroyedWhenItArrives(@TempDir Path journal) {
    AuditLogger cutOff = open(builder -> usual(builder).journal(journal));
    duringAnOutage(
        () -> {
          visit(cutOff, "ada").log();
          cutOff.close();
        });
    assertThat(open(this::usual).admin().deleteTenant("org_1")).isZero();

    AuditLogger back = open(builder -> usual(builder).journal(journal));
    back.flush();
    Rounds.seal(back);

    assertThat(back.query().first().orElseThrow().erased()).containsExactly("actorName");
    assertThat(back.admin().deleteTenant("org_1")).isOne();
    assertIntact(back);
  }

  @Test
  void aTenantsChangedRowStaysAsEvidenceWithItsKey() {
    AuditLogger audit = open(this::usual);
    visit(audit, "ada").tenant("org_2").log();
    audit.ledger().seal();
    database.update("UPDATE audit_entry SET tenant = 'org_1'");

    assertThatThrownBy(() -> audit.admin().deleteTenant("org_1"))
        .isInstanceOf(IntegrityException.class);

    assertThat(database.count("audit_entry")).isOne();
  }

  @Test
  void aKeyFromATransactionThatOutlastsAnErasureIsFoundAmongManyForgotten() throws SQLException {

    AuditLogger audit = open(this::usual);
    IntStream.range(0, 100).forEach(i -> audit.admin().forget("org_1", "usr_" + i));
    AuditLogger behind = open(this::usual);
    audit.admin().forget("org_1", "ada");
    try (Connection host = database.connect()) {
      host.setAutoCommit(false);
      visit(behind, "ada").logIn(host);
      host.commit();
    }

    Rounds.maintain(behind);

    assertThat(audit.query().first().orElseThrow().erased()).containsExactly("actorName");
  }

  @Test
  void aTenantWithARowThatIsNotSealedIsNotReportedAsDeleted() {
    AuditLogger audit = open(this::usual);
    open().event("unsigned").tenant("org_1").log();

    assertThatThrownBy(() -> audit.admin().deleteTenant("org_1"))
        .hasMessageContaining("not sealed");

    assertThat(acts(audit)).doesNotContain("audit.tenant.delete");
  }

  @Test
  void aHoldOnAnAddressOrADoubleNegationKeepsEncryptedEntriesThatMightMatch() {
    AuditLogger plain = open(builder -> builder.retention(Retention.keep(Duration.ofDays(1))));
    AuditQuery all = plain.query();
    plain.admin().placeHold("address", all.tenant("a").ip("::1"));
    plain.admin().placeHold("twice", all.tenant("b").except(all.except(all.ip("::1"))));
    plain.admin().placeHold("all but", all.tenant("c").except(all.ip("::2")));
    AuditLogger encrypting =
        open(builder -> builder.encrypt(MasterKey.of("m", new byte[32]), EncryptedField.IP));
    for (String tenant : List.of("a", "b", "c")) {
      encrypting.event("kept").tenant(tenant).ip("::1").log();
      plain.event("gone").tenant(tenant).ip("::2").log();
    }
    clock.advance(Duration.ofDays(2));

    assertThat(plain.admin().purge()).isEqualTo(3);
    assertThat(encrypting.query().list())
        .extracting(AuditEntry::action)
        .containsExactly("kept", "kept", "kept");
    assertThatThrownBy(() -> encrypting.query().ip("::1")).hasMessageContaining("encrypted");
  }

  @Test
  void aHoldOnRelatedEntriesDoesNotRestOnTheirIndex() {
    AuditLogger audit =
        open(builder -> builder.encrypt(MasterKey.of("m", new byte[32]), EncryptedField.IP));
    audit.event("line").tenant("a").actor("ada").ip("::1").related("order", "1").log();
    audit.admin().placeHold("case", audit.query().involving("order", "1"));
    database.update("DELETE FROM audit_related");

    assertThatThrownBy(() -> audit.admin().forget("a", "ada")).hasMessageContaining("case");
    assertThatThrownBy(() -> audit.admin().deleteTenant("a")).hasMessageContaining("case");
  }
}
