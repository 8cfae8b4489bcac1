package dev.auditlog.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.cli.internal.command.Secrets;
import dev.auditlog.cli.internal.terminal.SafeText;
import dev.auditlog.ledger.Proof;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and mistakes that need no database. */
class WithoutDatabaseTest {
  private final InProcess cli = new InProcess();
  private final Fixture fixture = new Fixture("v1", Engine.SQLITE);
  private final Path proof = fixture.file("proof.txt");

  @TempDir Path directory;

  @Test
  void aProofHoldsHoweverAnEditorSavedIt() throws IOException {
    Path wide =
        Files.writeString(
            directory.resolve("wide"),
            "\uFEFF" + Fixture.read(proof).replace("\n", "\r\n"),
            UTF_16LE);
    Path key =
        Files.writeString(directory.resolve("key"), "\uFEFF" + fixture.verifierKey() + " \r\n");

    assertThat(cli.run("check-proof", wide, "--verifier-key", key).ok())
        .contains("The proof is valid", "stay/nights 2 -> 4", "not shown: [IP, RESOURCE_NAME]");
  }

  @Test
  void aChangedProofIsNotIntactButAWrongKeyIsAMistake() throws IOException {
    Path moved =
        Files.writeString(
            directory.resolve("moved"), Fixture.read(proof).replaceFirst("index \\d+", "index 0"));
    String otherKey = SigningKey.generate("example.com/fixture").verifierKey();

    assertThat(cli.run("check-proof", moved, "--verifier-key", fixture.verifierKey()).exited(1))
        .contains("NOT valid")
        .doesNotContain(Fixture.FULL_ENTRY_ACTION);
    assertThat(cli.run("check-proof", proof, "--verifier-key", otherKey).refusal())
        .contains("not the one given");
    assertThat(cli.run("check-proof", fixture.file("checkpoint.txt")).refusal())
        .contains("is no proof");
    assertThat(cli.run("check-proof", proof).refusal()).contains("shows nothing by itself");
  }

  @Test
  void aProofCannotNameItsOwnLogOrRoot() throws IOException {
    String text = Fixture.read(proof);
    String own = Proof.parse(text).checkpoint().toString();
    Path kept = Files.writeString(directory.resolve("kept"), own);
    Path renamed =
        Files.writeString(
            directory.resolve("renamed"),
            text.replace("\nexample.com/fixture\n", "\nbank.example/audit\n"));
    Path rerooted =
        Files.writeString(
            directory.resolve("rerooted"),
            text.replace(own, own.replaceFirst("\n\\S{43}=\n", "\n" + "A".repeat(43) + "=\n")));

    assertThat(cli.run("check-proof", proof, "--checkpoint", kept).ok())
        .contains("of example.com/fixture.");
    for (Path changed : List.of(renamed, rerooted)) {
      assertThat(cli.run("check-proof", changed, "--checkpoint", kept).exited(1))
          .contains("NOT valid");
    }
  }

  @Test
  void aKeyFileIsPrivateAndNeverReplaced() throws IOException {
    Path file = directory.resolve("master.key");
    String said = cli.run("keygen", "--master", file).ok();
    String key = Fixture.read(file).strip();

    assertThat(Base64.getDecoder().decode(key)).hasSize(32);
    assertThat(said).doesNotContain(key);
    assertThat(Files.getPosixFilePermissions(file))
        .allMatch(right -> right.name().startsWith("OWNER"));
    assertThat(cli.run("keygen", "--origin", "example.com/audit", file).refusal())
        .contains("only copy");
    assertThat(file).hasContent(key);
  }

  @Test
  void aSecretInTheWrongPlaceIsNotRepeated() {
    String signing = Fixture.read(fixture.signingKeyFile()).strip();

    assertThat(cli.run("verify", "--signing-key-file", signing).refusal())
        .doesNotContain("PRIVATE");
    assertThat(cli.run("verify", "--verifier-key", signing).refusal()).doesNotContain("PRIVATE");
    assertThat(cli.run("verify", "--master-key-file", Fixture.MASTER_KEY).refusal())
        .doesNotContain(Fixture.MASTER_KEY.substring(0, 8));
    assertThat(cli.run("verify", "--password", "hunter2").refusal())
        .contains("--password-file")
        .doesNotContain("hunter2");
    assertThat(cli.run("search", "-phunter2").refusal()).doesNotContain("hunter2");
    assertThat(cli.run("verify", "--url", "jdbc:mariadb://ada:hunter2?x@127.0.0.1/shop").refusal())
        .contains("before the host")
        .doesNotContain("hunter2");
    assertThat(Secrets.hasPasswordBeforeHost("jdbc:postgresql://db:5432/shop?user=ada@example.com"))
        .isFalse();
  }

  @Test
  void aMistypedOptionIsNoSearchWord() {
    assertThat(cli.run("export", "--tenat", "org_1").refusal()).contains("no option --tenat");
    assertThat(cli.run("help", "search").ok()).contains("Usage: audit-cli search");
    assertThat(cli.run("serch").refusal()).contains("Did you mean search?");
  }

  @Test
  void whatCouldDriveATerminalIsSpelledOutAndOtherTextStays() {
    assertThat(SafeText.of("\033[2J\u009b\r\n\u202e\u2066\u2028\ud800\udb40\udc41"))
        .isEqualTo("\\u001b[2J\\u009b\\u000d\\n\\u202e\\u2066\\u2028\\ud800\\udb40\\udc41");
    String ordinary =
        "Zo\u00eb \u05e9\u05dc\u05d5\u05dd \u6771\u4eac \ud83d\udc69\u200d\ud83d\udcbb";
    assertThat(SafeText.of(ordinary)).isEqualTo(ordinary);
  }
}
