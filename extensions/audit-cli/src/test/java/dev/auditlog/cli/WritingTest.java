package dev.auditlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a command that writes must not do unasked. */
class WritingTest extends WithLog {
  private static final String ROW = "occurredAt,action,ip\n2026-02-01,login,192.0.2.1\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "purge --retention 1h",
        "delete-tenant org_1",
        "forget usr_7 --tenant org_1",
        "release-hold --name h",
        "restart-ledger --reason r",
        "acknowledge --reason r",
        "adopt-unsigned",
        "rewrap-keys",
        "discard-keys --wrapped-by default"
      })
  void whatCannotBeUndoneNeedsAYes(String command) {
    MasterKey master = MasterKey.of("default", Base64.getDecoder().decode(Fixture.MASTER_KEY));
    setVariable("AUDIT_MASTER_KEY", Fixture.MASTER_KEY);
    try (AuditLogger audit =
        application(builder -> builder.encrypt(master, EncryptedField.ACTOR_NAME))) {
      audit
          .event("old")
          .tenant("org_1")
          .actor("usr_7", "Ada")
          .at(Instant.now().minus(Duration.ofDays(1)))
          .log();
      audit.admin().placeHold("h", audit.query().tenant("other"));
    }
    database.update("UPDATE audit_entry SET module = 'changed'");
    byte[] before = bytesOfLog();
    Object[] arguments = command.split(" ");

    assertThat(cli.runWithInput("yes\n", arguments).refusal()).contains("no terminal", "--yes");
    cli.terminal = true;
    assertThat(cli.runWithInput("y\n", arguments).err())
        .contains("Type yes")
        .endsWith("Nothing was done.\n");

    assertThat(bytesOfLog()).isEqualTo(before);
  }

  @Test
  void theQuestionOfAPurgeShowsHowManyGoAndWhatTheNodesKeep() {
    logDays(10, builder -> builder.retention(Retention.keep(Period.ofYears(7))));
    cli.terminal = true;

    Result purged = cli.runWithInput("yes\n", "purge", "--retention", "60h");

    assertThat(purged.err())
        .contains("removes 7 of 10 entries, with no archive", "\"default\":\"P7Y\"");
    assertThat(purged.ok()).isEqualTo("Removed 7 entries.\n");
    assertThat(cli.run("purge", "--yes").refusal()).contains("--retention");
  }

  @Test
  void aCommandsSettingsReachNoOtherNode() throws IOException {
    application(builder -> builder).close();

    cli.run("import", file("old.csv", ROW)).ok();
    cli.run("place-hold", "--name", "h", "--tenant", "other", "--retention", "1h").ok();
    assertThat(database.count("audit_entry")).isOne();
    cli.run("purge", "--retention", "1h", "--archive", directory.resolve("archive.jsonl"), "--yes")
        .ok();

    assertThat(database.count("audit_entry")).isZero();
    assertThat(database.count("audit_state WHERE name LIKE 'retention%'")).isZero();
  }

  @Test
  void onlyChangeSigningKeyChangesWhoSigns() throws IOException {
    Path first = file("first.key", key.secretText());
    Path second = file("second.key", SigningKey.generate("example.com/audit").secretText());
    logDays(1, builder -> builder);

    assertThat(cli.run("rebuild", "--signing-key-file", first).refusal())
        .contains("not signed", "change-signing-key");
    assertThat(
            cli.run("restart-ledger", "--reason", "r", "--yes", "--signing-key-file", first)
                .refusal())
        .contains("not signed");
    assertThat(cli.run("change-signing-key", "--signing-key-file", first).refusal())
        .contains("--yes");
    assertThat(database.count("audit_history")).isZero();
    cli.run("change-signing-key", "--signing-key-file", first, "--yes").ok();

    assertThat(cli.run("rebuild").refusal()).contains("--signing-key-file");
    assertThat(cli.run("rebuild", "--signing-key-file", second).refusal())
        .contains("not the one given");
    cli.run("rebuild", "--signing-key-file", second, "--signing-key-file", first).ok();
    assertThat(Checkpoint.parse(cli.run("checkpoint").ok()).isSignedBy(key.verifierKey())).isTrue();
  }

  @Test
  void aLogIsMadeOnlyOnRequest() throws IOException {
    Path csv = file("old.csv", ROW);
    Path absent = Files.createDirectory(directory.resolve("absent"));
    database.run("CREATE TABLE other (id INTEGER)");

    assertThat(cli.run("import", csv).refusal()).contains("no audit log", "--create");
    for (String place : List.of("--url=jdbc:sqlite:", "--url=jdbc:h2:file:", "--embedded=")) {
      assertThat(cli.run("import", csv, place + absent.resolve("log")).refusal())
          .contains("Check the path");
      assertThat(absent).isEmptyDirectory();
      assertThat(
              cli.run("import", csv, place + directory.resolve("log" + place.length()), "--create")
                  .ok())
          .contains("Added 1 entry");
      assertThat(cli.run("verify", place + directory.resolve("log" + place.length())).ok())
          .contains("Checked 1 entry");
    }
  }

  @Test
  void anImportIntoAnEncryptedLogMustBeToldWhatToEncrypt() throws IOException {
    logDays(
        1, builder -> builder.encrypt(MasterKey.of("m1", new byte[32]), EncryptedField.ACTOR_NAME));

    assertThat(cli.run("import", file("old.csv", ROW)).refusal()).contains("--encrypted");
    assertThat(database.count("audit_entry")).isOne();
  }

  @Test
  void anotherSystemsFileIsMappedAndItsFaultsNameOptions() throws IOException {
    application(builder -> builder).close();
    Path csv =
        file(
            "old.csv",
            "03/04/2026 14:30#login#NULL#rejected#1234#r1\n05/04/2026 09:00#logout#ada#done#1#r2\n");
    List<Object> mapping =
        new ArrayList<>(
            List.of(
                "import",
                csv,
                "--separator=#",
                "--columns=at,event,who,status,badge,ref",
                "--map=occurred-at=at",
                "--map=action=event",
                "--map=actorId=who",
                "--map=outcome=status",
                "--absent=NULL",
                "--day-first",
                "--zone=Europe/Berlin",
                "--source-id=ref",
                "--or-else=module=OLD",
                "--mask=badge"));

    assertThat(cli.run(mapping.toArray()).err().lines())
        .hasSize(3)
        .last()
        .asString()
        .contains("line 2", "--outcome");
    mapping.addAll(List.of("--outcome=failure=rejected", "--outcome=success=done"));
    cli.run(mapping.toArray()).ok();

    assertThat(cli.run("search", "action:login", "--json").ok())
        .contains(
            "\"occurredAt\":\"2026-04-03T12:30:00",
            "\"FAILURE\"",
            "\"OLD\"",
            "\"badge\":\"[REDACTED]\"")
        .doesNotContain("actor");
    assertThat(cli.run(mapping.toArray()).ok()).contains("Added 0 entries. Already present: 2.");
  }

  @Test
  void aRestoredLogTakesNoActUntilItIsAcknowledged() throws IOException {
    setVariable("AUDIT_SIGNING_KEY", key.secretText());
    logDays(2, builder -> builder.signWith(key));
    Path backup = directory.resolve("backup.db");
    database.run("VACUUM INTO '" + backup + "'");
    logDays(5, builder -> builder.signWith(key));
    Path newest = file("newest.txt", cli.run("checkpoint").ok());
    setVariable("AUDIT_URL", "jdbc:sqlite:" + backup);

    assertThat(cli.run("place-hold", "--name", "h", "--all", "--checkpoint", newest).status())
        .isOne();
    assertThat(cli.run("acknowledge", "--reason", "Restored", "--yes").refusal())
        .contains("--checkpoint");
    cli.run("acknowledge", "--reason", "Restored", "--yes", "--checkpoint", newest).ok();

    cli.run("place-hold", "--name", "h", "--all", "--checkpoint", newest).ok();
    assertThat(cli.run("verify", "--checkpoint", newest).ok())
        .contains("acknowledged 1 earlier problem");
  }

  @Test
  void aJournalFileThatWasSetAsideIsStoredOnceTheDatabaseTakesIt() throws Exception {
    Fixture fixture = new Fixture("v1", Engine.SQLITE);
    Path journal = fixture.copy("journal", directory);
    Path whole = journal.resolve("journal-000000000000000001.log");
    Files.move(whole, Path.of(whole + ".1.damaged"));
    try (ScratchDatabase old = fixture.load()) {
      setVariable("AUDIT_URL", old.url());
      setVariable("AUDIT_SIGNING_KEY", Fixture.read(fixture.signingKeyFile()));
      old.run(
          "CREATE TRIGGER picky BEFORE INSERT ON audit_entry BEGIN SELECT RAISE(ABORT, 'no'); END");

      assertThat(cli.run("replay-journal", journal).refusal()).contains(".damaged");
      old.run("DROP TRIGGER picky");
      assertThat(cli.run("replay-journal", journal).ok()).contains("added 1 entry");
      assertThat(journal).isDirectoryNotContaining("glob:**.damaged");
    }
  }

  @Test
  void thePrintedSchemaServesALogWithAnotherPrefix() throws Exception {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(cli.run("schema", "sqlite", "--table-prefix", "trail_").ok());
    }

    cli.run("import", file("old.csv", ROW), "--table-prefix", "trail_").ok();

    assertThat(database.count("trail_entry")).isOne();
    assertThat(database.count("trail_migration")).isOne();
    assertThat(cli.run("schema", "oracle").refusal()).contains("postgresql");
  }

  /** With no connection open, SQLite has moved all that was written into the file. */
  private byte[] bytesOfLog() {
    try {
      return Files.readAllBytes(Path.of(database.url().substring("jdbc:sqlite:".length())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
