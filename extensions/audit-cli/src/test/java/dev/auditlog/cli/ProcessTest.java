package dev.auditlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;

/** What only a real process shows: terminals, pipes, locales, and the jar itself. */
class ProcessTest extends WithLog {
  private static final String HOSTILE = "\033]0;title\007\033[2J\u009b31m\u202egnp.exe\r\nforged";

  @Test
  void aWrongUrlKeyOrFileGivesOneLine() throws IOException {
    logDays(
        1,
        builder ->
            builder
                .signWith(key)
                .encrypt(MasterKey.of("default", new byte[32]), EncryptedField.ACTOR_NAME));
    String nobodyListens =
        "jdbc:postgresql://" + Loopback.HOST + ":" + Loopback.freePort() + "/shop?password=hunter2";
    Path junk = file("junk.txt", "no such thing\n");

    assertThat(jar.run("search", "--url", nobodyListens).refusal())
        .contains("No connection", "Check the URL")
        .doesNotContain("hunter2");
    assertThat(jar.run("search", "--url", "jdbc:sqlite:mistyped.db").refusal())
        .contains("no database at the URL's path");
    assertThat(directory.resolve("mistyped.db")).doesNotExist();
    assertThat(
            jar.run(
                    "verify",
                    "--verifier-key",
                    SigningKey.generate("example.com/audit").verifierKey())
                .refusal())
        .contains("not the one given");
    assertThat(
            jar.run("search", "--master-key-file", file("other.key", Fixture.MASTER_KEY)).refusal())
        .contains("does not open");
    assertThat(jar.run("verify", "--checkpoint", junk).refusal())
        .contains("The checkpoint " + junk);
    assertThat(
            jar.run(
                    "import",
                    junk,
                    "--signing-key-file",
                    file("signing.key", key.secretText()),
                    "--encrypted",
                    "none")
                .refusal())
        .contains("not imported", "--map");
  }

  @Test
  void aTerminalIsAskedAndShownProgress() {
    logDays(3, builder -> builder);

    assertThat(jar.onTerminal("no", "delete-tenant", "org_1").exited(2))
        .contains("This removes 3 entries", "Nothing was done.");
    assertThat(database.count("audit_entry")).isEqualTo(3);
    assertThat(jar.onTerminal("yes", "delete-tenant", "org_1").ok())
        .contains("\rCounting (0:0", "Removed 3 entries");
    assertThat(database.count("audit_entry")).isZero();
  }

  @Test
  void usersTextCannotDriveATerminalAndReachesAPipeUnchanged() {
    AuditEntry entry;
    try (AuditLogger audit = application(builder -> builder)) {
      entry =
          audit
              .event("x" + HOSTILE)
              .actor(HOSTILE, HOSTILE)
              .module(HOSTILE)
              .resource(HOSTILE, HOSTILE)
              .changes(Map.of(HOSTILE, 1), Map.of(HOSTILE, HOSTILE))
              .log();
    }
    cli.terminal = true;

    assertThat(
            List.of(
                jar.onTerminal("", "export", "--format", "csv"),
                cli.run("search"),
                cli.run("stats"),
                cli.run("show", entry.id()),
                cli.run("export"),
                cli.run("tail", "--json")))
        .allSatisfy(
            result ->
                assertThat(result.ok())
                    .contains("\\u009b31m\\u202egnp.exe")
                    .doesNotContain("\033", "\007", "\u009b", "\u202e", "\nforged"));
    assertThat(cli.run("search", "--json").json()).isEqualTo(Result.parse(entry.toJson()));
    assertThat(jar.run("export", "--format", "csv").ok()).contains(HOSTILE);
  }

  @Test
  void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() {
    logDays(2000, builder -> builder);

    for (String command : List.of("export", "search --all")) {
      Result cut = jar.inShell("set -o pipefail; \"$@\" " + command + " | head -n 1");
      assertThat(cut.ok().lines()).hasSize(1);
      assertThat(cut.err()).isEmpty();
    }
    assertThat(jar.inShell("\"$@\" > /dev/full", "export").refusal())
        .contains("The output is incomplete");
  }

  @Test
  void tailWaitsOutAnOutageAndFollowsBackdatedEntriesToo() {
    logDays(1100, builder -> builder);
    try (AuditLogger audit = application(builder -> builder)) {
      audit.event("first").tenant("org_1").log();
      BuiltJar.Running tail = jar.start("tail", "-f", "-n", 1, "--tenant", "org_1", "--json");
      tail.awaitOutput("first");
      database.update("ALTER TABLE audit_head RENAME TO away");
      Patience.until(
          "tail notices",
          () -> tail.err().contains("Waiting for the database") || !tail.process().isAlive());
      database.update("ALTER TABLE away RENAME TO audit_head");

      audit.event("backdated").tenant("org_1").at(Instant.now().minus(Duration.ofDays(1200))).log();
      audit.event("foreign").tenant("org_2").log();
      audit.event("last").tenant("org_1").log();
      audit.ledger().seal();
      tail.awaitOutput("last");

      assertThat(tail.out().lines().map(line -> Result.parse(line).get("action").asText()))
          .containsExactly("first", "backdated", "last");
    }
  }

  @Test
  void anArgumentThatTheLocaleGarblesIsRefused() {
    logDays(1, builder -> builder);

    assertThat(
            jar.inShell("LC_ALL=C \"$@\" $'actor:Zo\\xc3\\xab'", "place-hold", "--name", "case 1")
                .refusal())
        .contains("LC_ALL=C.UTF-8");
  }

  @Test
  void theJarNamesEachLibraryInItAndHoldsNoMySqlDriver() throws IOException {
    try (JarFile built = new JarFile(BuiltJar.JAR.toFile())) {
      String listed =
          new String(
              built.getInputStream(built.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes(),
              UTF_8);
      assertThat(
              built.stream()
                  .map(ZipEntry::getName)
                  .filter(
                      name ->
                          name.endsWith(".class") && !name.matches("(dev/auditlog|META-INF)/.*"))
                  .map(name -> name.replaceFirst("^((?:com|org|io|jakarta)/[^/]+|[^/]+)/.*", "$1"))
                  .distinct())
          .contains("org/h2", "org/mariadb", "org/postgresql", "org/sqlite")
          .doesNotContain("com/mysql")
          .allMatch(library -> listed.contains("\n" + library + " "));
      assertThat(
              new String(
                  built.getInputStream(built.getEntry("META-INF/LICENSE")).readAllBytes(), UTF_8))
          .contains("PostgreSQL Global Development Group", "Apache License");
    }
    assertThat(jar.run("--version").ok())
        .isEqualTo("audit-cli " + System.getProperty("project.version") + "\n");
    assertThat(jar.run("search", "--url", "jdbc:mysql://127.0.0.1/shop").refusal())
        .contains("--driver");
  }
}
