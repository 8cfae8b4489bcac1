package dev.auditlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.testbed.Engine;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The options and edges of the commands that read. */
class ReadingTest extends WithLog {
  @Test
  void retentionHidesWhatTheApplicationHides() {
    logDays(10, builder -> builder);

    Result told = cli.run("search", "--json", "--retention", "60h");
    assertThat(told.jsonLines()).hasSize(3);
    assertThat(told.err()).isEmpty();
    assertThat(cli.run("stats", "--retention", "1h", "--tenant-retention", "org_1=1y").ok())
        .startsWith("10 entries");
    assertThat(cli.run("stats", "--retention", "3m").refusal()).contains("--retention", "6mo");
    assertThat(database.count("audit_entry")).isEqualTo(10);
  }

  @Test
  void aListThatIsCutShortSaysSo() {
    List<AuditEntry> entries = logDays(51, builder -> builder);

    assertThat(cli.run("search").err()).contains("More entries match than these 50");
    assertThat(cli.run("search", "--all").err()).doesNotContain("More");
    assertThat(cli.run("search", "--oldest-first", "-n", 1).ok())
        .contains(entries.get(50).id().toString());
    assertThat(cli.run("search", "@ada").err()).contains("No entry matches.");
    assertThat(cli.run("search", "acter:usr_7").refusal()).contains("actor");
  }

  @Test
  void anExportThatFailsLeavesTheOldFileAlone() throws IOException {
    logDays(
        1, builder -> builder.encrypt(MasterKey.of("m1", new byte[32]), EncryptedField.ACTOR_NAME));
    Path old = file("old.csv", "precious");

    assertThat(cli.run("export", "-o", old).refusal()).contains("--overwrite");
    assertThat(cli.run("export", "-o", old, "--overwrite").refusal())
        .contains("'m1'", "--master-key-file");

    assertThat(old).hasContent("precious");
    assertThat(directory).isDirectoryNotContaining("glob:**.part");
  }

  @Test
  void aSavedCheckpointMovesOnOnlyWhileTheLogIsIntact() throws IOException {
    Path kept = directory.resolve("kept.txt");
    logDays(2, builder -> builder);
    cli.run("verify", "--save-checkpoint", kept).ok();
    Path first = file("first.txt", Fixture.read(kept));
    logDays(1, builder -> builder);

    assertThat(cli.run("verify", "--save-checkpoint", kept).refusal()).contains("replaces only");
    assertThat(cli.run("verify", "--since", kept, "--save-checkpoint", kept).ok())
        .contains("Checked 1 entry.");
    Path proof = file("since.proof", cli.run("prove", "--extends", first).ok());
    assertThat(cli.run("check-proof", proof, "--checkpoint", first).ok())
        .contains("size 3 extends yours of size 2");
    assertThat(cli.run("check-proof", proof, "--checkpoint", kept).refusal())
        .contains("another checkpoint");

    logDays(1, builder -> builder);
    database.update("UPDATE audit_entry SET actor_id = 'usr_1'");
    cli.run("verify", "--since", kept, "--save-checkpoint", kept).exited(1);
    assertThat(Checkpoint.parse(Fixture.read(kept)).size()).isEqualTo(3);
  }

  @Test
  void aLogSignedAnewIsDamageIfTheKeySignedTheKeptCheckpoint() throws IOException {
    logDays(1, builder -> builder.signWith(key));
    Path kept = file("kept.txt", cli.run("checkpoint").ok());
    logDays(1, builder -> builder.signWith(SigningKey.generate("example.com/audit"), key));

    assertThat(
            cli.run("verify", "--verifier-key", key.verifierKey(), "--checkpoint", kept).exited(1))
        .contains("LEDGER");
  }

  @Test
  void aCheckSinceACheckpointVouchesOnlyForWhatItRead() throws IOException {
    logDays(3, builder -> builder);
    logDays(1, builder -> builder);
    Path kept = file("kept.txt", cli.run("checkpoint").ok());
    database.update(
        "UPDATE audit_entry SET actor_id = 'usr_1' WHERE occurred_at = (SELECT MIN(occurred_at) FROM audit_entry)");
    cli.run("verify", "--checkpoint", kept).exited(1);

    assertThat(cli.run("verify", "--since", kept).ok())
        .startsWith("The log is intact since your checkpoint. Earlier entries may have changed");
  }

  @Test
  void aKeyDoesNotVouchForALogThatWasEmptied() {
    Path kept = directory.resolve("kept.txt");
    application(builder -> builder.signWith(key)).close();
    cli.run("verify", "--verifier-key", key.verifierKey()).ok();
    logDays(2, builder -> builder.signWith(key));
    for (String table : List.of("entry", "head", "history", "segment", "state")) {
      database.update("DELETE FROM audit_" + table);
    }

    assertThat(
            cli.run("verify", "--verifier-key", key.verifierKey(), "--save-checkpoint", kept)
                .refusal())
        .contains("has no signature");
    assertThat(kept).doesNotExist();
  }

  @Test
  void aVerdictStandsWhenNobodyReadsIt() {
    logDays(1, builder -> builder);
    database.update("DELETE FROM audit_entry");
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int next) throws IOException {
            throw new IOException("Broken pipe");
          }
        };

    assertThat(cli.runInto(closed, "", "verify")).isEqualTo(new Result(1, "", ""));
  }

  @Test
  void anEntryThatIsNotSealedYetIsNoDamage() {
    try (AuditLogger audit = application(builder -> builder)) {
      UUID id = audit.event("fresh").log().id();

      assertThat(cli.run("prove", id).refusal()).contains("not sealed yet");
      audit.ledger().seal();
      database.update("UPDATE audit_entry SET action = 'stale'");
      assertThat(cli.run("prove", id).status()).isOne();
    }
  }

  @Test
  void anEmbeddedLogOfTheFirstReleaseIsReadByUrlWithoutAChange() throws IOException {
    Fixture fixture = new Fixture("v1", Engine.H2);
    Path copy = fixture.copy("../embedded/database", directory);
    byte[] before = Files.readAllBytes(copy.resolve("audit.mv.db"));

    assertThat(cli.run("verify", "--url", "jdbc:h2:file:" + copy.resolve("audit")).ok())
        .contains("Checked 4 entries");
    assertThat(copy.resolve("audit.mv.db")).hasBinaryContent(before);
    cli.run(
            "release-hold",
            "--embedded",
            copy,
            "--name",
            "case 1",
            "--yes",
            "--signing-key-file",
            fixture.signingKeyFile())
        .ok();
    assertThat(cli.run("history", "--embedded", copy).ok()).contains("audit.hold.release");
    assertThat(cli.run("rebuild", "--url", "jdbc:h2:file:" + copy.resolve("audit")).refusal())
        .contains("--embedded");
  }

  @Test
  void aStackTraceIsShownOnlyIfAskedForAndHasNoPassword() {
    Result result =
        cli.run(
            "search",
            "--verbose",
            "--url",
            "jdbc:h2:mem:absent;PASSWORD=hunter2;NO_SUCH_SETTING=1");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("at dev.auditlog.cli.").doesNotContain("hunter2");
  }

  @Test
  void eachCommandHasAManualWithAnExampleAndIsInTheDocs() {
    String docs = Fixture.read(Path.of(System.getProperty("project.root"), "docs/cli.md"));
    List<String> commands =
        cli.run("--help")
            .ok()
            .lines()
            .filter(line -> line.matches("  [a-z-]+  +[A-Z].*"))
            .map(line -> line.strip().split(" ")[0])
            .toList();

    assertThat(commands)
        .hasSizeGreaterThan(25)
        .allSatisfy(
            command -> {
              assertThat(cli.run(command, "--help").ok())
                  .contains("\n  audit-cli " + command, "--json");
              assertThat(docs).contains("`" + command);
            });
  }
}
