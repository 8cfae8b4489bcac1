package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Queries answer in plain text, and refuse to search what is encrypted. */
abstract class EncryptionContract extends ContractGroup {
  EncryptionContract(AuditStoreContract contract) {
    super(contract);
  }

  @Override
  AuditLogger.Builder settings(AuditLogger.Builder builder) {
    return builder.encrypt(MasterKey.of("contract", new byte[32]), EncryptedField.values());
  }

  @Test
  void encryptedFieldsComeBackAtTheirLimits() {
    String wide = "😀".repeat(2000);
    String large = "x".repeat(1_000_000);

    AuditEntry entry =
        roundTrip(
            audit()
                .event("a")
                .actor("u", wide)
                .resource("r", "1", wide)
                .ip(wide)
                .userAgent(wide)
                .detail("text", large)
                .changes(Map.of(), Map.of("text", large)));

    assertThat(entry.truncated()).containsExactly("actorName", "resourceName", "ip", "userAgent");
  }

  @Test
  void aFilterOnAnEncryptedFieldIsRefusedByName() {
    assertThatThrownBy(() -> query().actorNameContains("a"))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContainingAll("actorNameContains", "ACTOR_NAME");
    assertThatThrownBy(() -> query().detail("/a", 1)).hasMessageContainingAll("detail", "DETAILS");
    assertThatThrownBy(() -> query().where(Map.of("changed", "/a")))
        .hasMessageContainingAll("changed", "CHANGES");
  }

  @Test
  void searchSkipsEncryptedNames() {
    AuditEntry entry = event("booked").actor("usr_7", "Ada").resource("room", "201", "Suite").log();

    assertThat(query().search("BOOK").search("USR").search("201").list()).containsExactly(entry);
    assertThat(query().search("Ada").list()).isEmpty();
    assertThat(query().search("Suite").list()).isEmpty();
  }

  @Test
  void topActorsHaveTheirLatestNamesUntilTheyAreForgotten() {
    event("joined").actor("usr_7", "Ada Byron").log();
    event("married").actor("usr_7", "Ada King").detail("to", "William").log();
    event("wrote").actor("usr_7").log();

    assertThat(query().statistics().topActors().get(0).name()).contains("Ada King");
    assertThat(query().action("joined").latestActorName("usr_7")).contains("Ada Byron");

    audit().admin().forget(tenant(), "usr_7");

    assertThat(query().statistics().topActors().get(0).name()).isEmpty();
    assertThat(query().count()).isEqualTo(3);
  }
}
