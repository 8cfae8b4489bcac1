package dev.auditlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Proof;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Each command of the built jar, as a process, on a log that 0.1.0 wrote and on today's. */
@Tag("faults")
@ParameterizedClass
@CsvSource({"v1, POSTGRESQL", "v2, SQLITE"})
class EachCommandTest {
  @Parameter(0)
  String version;

  @Parameter(1)
  Engine engine;

  @TempDir Path directory;

  private Fixture fixture;
  private ScratchDatabase database;
  private BuiltJar jar;

  /** Looks at what the jar did, without the cost of another process. */
  private final InProcess check = new InProcess();

  @BeforeEach
  void loadTheLog() throws SQLException {
    fixture = new Fixture(version, engine);
    database = fixture.load();
    jar = new BuiltJar(directory);
    for (Cli cli : List.of(jar, check)) {
      cli.environment.putAll(
          Map.of(
              "AUDIT_URL",
              database.url(),
              "AUDIT_MASTER_KEY",
              Fixture.MASTER_KEY,
              "AUDIT_MASTER_KEY_ID",
              "fixture",
              "AUDIT_SIGNING_KEY",
              Fixture.read(fixture.signingKeyFile())));
    }
  }

  @AfterEach
  void dropTheLog() {
    if (database != null) {
      jar.close();
      database.close();
    }
  }

  @Test
  void entriesAreFoundCountedAndExported() {
    Result found = jar.run("search", "--url", database.url(), "tenant:org_1", "-outcome:success");
    assertThat(found.ok().lines())
        .hasSize(2)
        .last()
        .asString()
        .contains(fixture.fullEntry().toString(), "booking:bkg_4", "stay/nights 2 -> 4");
    assertThat(found.err().lines())
        .singleElement()
        .asString()
        .contains("application's setting", "--retention");

    assertThat(jar.run("show", fixture.fullEntry()).ok())
        .contains("Zo\u00eb Stra\u00dfer \uD83D\uDE00", "Room 201");
    assertThat(jar.run("tail", "-n", 2, "--tenant", "org_1", "--json").jsonLines())
        .extracting(entry -> entry.get("action").asText())
        .containsExactly("forgotten", Fixture.FULL_ENTRY_ACTION);
    assertThat(jar.run("stats", "--tenant", "org_1", "--json").json().get("byOutcome"))
        .hasToString("{\"SUCCESS\":3,\"FAILURE\":1}");
    jar.run("export", "-action:waiting", "-o", "all.csv").ok();
    assertThat(Fixture.read(directory.resolve("all.csv")).lines().skip(1))
        .zipSatisfy(
            Fixture.read(fixture.file("export.csv")).lines().skip(1).toList(),
            (now, then) -> assertThat(now).startsWith(then));
    assertThat(jar.run("history").ok()).contains("audit.purge", "audit.forget", "case 1");
  }

  @Test
  void anAuditorVerifiesAndProvesWithThePublicKeyAlone() throws IOException {
    jar.environment.keySet().retainAll(Set.of("AUDIT_URL"));
    jar.environment.put("AUDIT_VERIFIER_KEY", fixture.verifierKey());
    Path kept = fixture.file("checkpoint.txt");

    JsonNode verdict = jar.run("verify", "--checkpoint", kept, "--json").json();
    assertThat(verdict.get("intact").asBoolean()).isTrue();
    assertThat(verdict.get("unsealed").asLong()).isOne();
    assertThat(jar.run("checkpoint").ok()).isEqualTo(verdict.get("checkpoint").asText());
    Files.writeString(directory.resolve("entry.proof"), jar.run("prove", fixture.fullEntry()).ok());

    database.update("UPDATE audit_entry SET actor_id = 'usr_1' WHERE actor_id = 'usr_7'");
    assertThat(jar.run("verify", "--since", kept).exited(1))
        .contains("NOT intact", "ALTERED", fixture.fullEntry().toString());
    jar.environment.remove("AUDIT_URL");
    assertThat(
            jar.run("check-proof", "entry.proof", "--json").json().at("/entry/actor/id").asText())
        .isEqualTo("usr_7");
  }

  @Test
  void entriesAreImportedHeldErasedAndRemoved() {
    assertThat(
            jar.runWithInput(
                    "when,what,ip\n2026-02-01,login,192.0.2.1\n",
                    "import",
                    "-",
                    "--map",
                    "occurredAt=when",
                    "--map",
                    "action=what",
                    "--fixed",
                    "tenant=org_2",
                    "--encrypted",
                    "ip")
                .ok())
        .contains("Added 1 entry");
    assertThat(database.count("audit_entry WHERE tenant = 'org_2' AND ip <> '192.0.2.1'")).isOne();

    assertThat(jar.run("place-hold", "--name", "case 2", "--tenant", "org_2").ok())
        .contains("matches 1 entry");
    jar.run("release-hold", "--name", "case 1", "--yes").ok();
    assertThat(jar.run("holds").ok()).contains("case 2").doesNotContain("case 1");

    jar.run("forget", "usr_7", "--tenant", "org_1", "--yes").ok();
    assertThat(check.run("show", fixture.fullEntry(), "--json").json().get("erased"))
        .hasToString("[\"ip\"]");
    assertThat(jar.run("delete-tenant", "org_1", "--yes", "--actor", "ops_1").ok())
        .contains("Removed 4 entries");
    jar.run("purge", "--retention", "7d", "--archive", "old.jsonl", "--yes").ok();

    assertThat(directory.resolve("old.jsonl")).content().contains("\"waiting\"");
    assertThat(database.select("SELECT action FROM audit_entry"))
        .containsExactly(Map.of("action", "login"));
    assertThat(check.run("history").ok()).containsPattern("ops_1 +audit.tenant.delete");
    assertIntact();
  }

  @Test
  void aJournalIsReplayedAndDamageIsPutOnRecord() throws IOException {
    jar.run("replay-journal", fixture.copy("journal", directory)).ok();
    assertThat(check.run("search", "action:journalled", "--json").json().get("ip").asText())
        .isEqualTo("192.0.2.9");

    database.update("DELETE FROM audit_entry WHERE action = 'invoice.paid'");
    assertThat(jar.run("acknowledge", "--reason", "Incident 4711", "--yes").ok())
        .contains("Acknowledged 1 problem");
    assertThat(check.run("verify").ok()).contains("acknowledged 1 earlier problem");

    database.update("DELETE FROM audit_head");
    assertThat(check.run("acknowledge", "--reason", "Incident 4712", "--yes"))
        .matches(result -> result.status() == 1 && result.err().contains("run restart-ledger"));
    jar.run("restart-ledger", "--reason", "Incident 4712", "--yes").ok();
    assertThat(check.run("verify").ok()).contains("started anew");
  }

  @Test
  void lostKeysAreReplaced() {
    for (Cli cli : List.of(jar, check)) {
      cli.environment.remove("AUDIT_SIGNING_KEY");
    }
    Path signing = directory.resolve("new.key");
    String verifier = jar.run("keygen", "--origin", "example.com/fixture", signing).ok().strip();
    jar.run(
            "change-signing-key",
            "--signing-key-file",
            signing,
            "--verifier-key",
            fixture.verifierKey(),
            "--yes")
        .ok();
    assertThat(jar.run("adopt-unsigned", "--signing-key-file", signing, "--yes").ok())
        .contains("Adopted 1 entry");
    check.run("verify", "--verifier-key", verifier).ok();

    jar.environment.put("AUDIT_SIGNING_KEY", Fixture.read(signing));
    check.run("keygen", "--master", directory.resolve("new.master")).ok();
    jar.inShell(
            "\"$@\" --master-key-file fixture=<(echo $AUDIT_MASTER_KEY)",
            "rewrap-keys",
            "--yes",
            "--master-key-file",
            "2027=new.master")
        .ok();
    assertThat(
            check
                .run(
                    "show",
                    fixture.fullEntry(),
                    "--master-key-file",
                    "2027=" + directory.resolve("new.master"))
                .ok())
        .contains("Room 201");

    check.environment.remove("AUDIT_MASTER_KEY");
    jar.run("discard-keys", "--wrapped-by", "2027", "--yes").ok();
    check
        .run("acknowledge", "--signing-key-file", signing, "--reason", "The key is lost.", "--yes")
        .ok();
    assertThat(check.run("show", fixture.fullEntry(), "--json").json().get("erased")).hasSize(2);
    assertIntact();
  }

  @Test
  void totalsAndFollowersWorkOnceTheSchemaHasTheirTables() {
    String upgrade = jar.run("schema", "--from-version", 2).ok();
    if (version.equals("v1")) {
      assertThat(check.run("rebuild").refusal()).contains("V2__add_fields_and_totals.sql");
      database.run(upgrade);
    }
    SigningKey key = SigningKey.load(fixture.signingKeyFile());
    try (AuditLogger node =
        AuditLogger.builder(JdbcAuditStore.connect(database.url()))
            .signWith(key)
            .backgroundMaintenance(false)
            .follow("siem", entries -> {})
            .build()) {
      Patience.until(
          "the follower has its row",
          () -> database.count("audit_state WHERE name = 'follower siem'") == 1);
    }

    assertThat(jar.run("rebuild").ok()).contains("Rebuilt");
    long position =
        jar.run("move-follower", "siem", "--from-entry", fixture.fullEntry(), "--json")
            .json()
            .get("position")
            .asLong();

    assertThat(position + 1)
        .isEqualTo(Proof.parse(Fixture.read(fixture.file("proof.txt"))).position());
    JsonNode follower = jar.run("followers", "--json").json();
    assertThat(follower.get("position").asLong()).isEqualTo(position);
    assertThat(follower.get("lag").asLong())
        .isEqualTo(check.run("checkpoint", "--json").json().get("size").asLong() - 1 - position);
    assertIntact();
  }

  private void assertIntact() {
    assertThat(check.run("verify", "--checkpoint", fixture.file("checkpoint.txt")).ok())
        .contains("The log is intact.");
  }
}
