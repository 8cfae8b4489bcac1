package dev.auditlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.ledger.Proof;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

/** An auditor's account on each server. On MySQL, that takes a driver from outside the jar. */
@Tag("faults")
class SelectOnlyTest {
  @TempDir Path directory;

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void readingNeedsOnlySelect(Engine engine) throws Exception {
    Fixture fixture = new Fixture("v2", engine);
    String password = "pw " + UUID.randomUUID();
    try (ScratchDatabase database = fixture.load();
        BuiltJar jar = new BuiltJar(directory)) {
      String user = database.schema().replace("audit_test_", "cli_");
      grantSelect(engine, database, user, password);
      try {
        InProcess cli = new InProcess();
        for (Cli each : List.of(cli, jar)) {
          each.environment.putAll(
              Map.of(
                  "AUDIT_URL",
                  database.url().replaceAll("(?<=[?&])(user|password)=[^&]*&?", "")
                      + (engine == Engine.MYSQL ? "&allowPublicKeyRetrieval=true" : ""),
                  "AUDIT_USER",
                  user,
                  "AUDIT_PASSWORD",
                  password,
                  "AUDIT_MASTER_KEY",
                  Fixture.MASTER_KEY,
                  "AUDIT_MASTER_KEY_ID",
                  "fixture"));
        }
        readEverything(cli, fixture);
        assertThat(
                cli.run(
                        "delete-tenant",
                        "org_1",
                        "--yes",
                        "--signing-key-file",
                        fixture.signingKeyFile())
                    .refusal())
            .contains("lacks a right");

        Path right = Files.writeString(directory.resolve("right"), password + "\r\n");
        Path wrong = Files.writeString(directory.resolve("wrong"), "hunter2 \n");
        assertThat(jar.run("verify", "--driver", mySqlDriver(), "--password-file", right).ok())
            .contains("The log is intact.");
        // The tests' PostgreSQL trusts whoever is on the machine.
        if (engine.isInnoDb()) {
          assertThat(
                  jar.run("verify", "--driver", mySqlDriver(), "--password-file", wrong).refusal())
              .contains("Check the user and the password, which has a space at one end")
              .doesNotContain("hunter2");
        }
      } finally {
        if (engine == Engine.POSTGRESQL) {
          database.update("DROP OWNED BY " + user);
        }
        database.update("DROP USER " + user);
      }
    }
  }

  private static void readEverything(Cli cli, Fixture fixture) {
    Path kept = fixture.file("checkpoint.txt");
    assertThat(cli.run("search", "actor:usr_7").ok()).contains(Fixture.FULL_ENTRY_ACTION);
    assertThat(cli.run("show", fixture.fullEntry()).ok()).contains("Room 201");
    assertThat(cli.run("tail", "--json").jsonLines()).hasSize(10);
    assertThat(cli.run("stats").ok()).contains("75 entries");
    assertThat(cli.run("export").ok().lines()).hasSize(75);
    assertThat(cli.run("verify", "--since", kept).ok()).contains("The log is intact since");
    assertThat(cli.run("checkpoint").ok()).startsWith("example.com/fixture\n");
    assertThat(
            Proof.parse(cli.run("prove", fixture.fullEntry()).ok()).isValid(fixture.verifierKey()))
        .isTrue();
    assertThat(cli.run("prove", "--extends", kept).ok()).startsWith("old 3\n");
    assertThat(cli.run("history").ok()).contains("audit.purge");
    assertThat(cli.run("holds").ok()).contains("case 1");
    assertThat(cli.run("followers").err()).contains("no named follower");
  }

  private static void grantSelect(
      Engine engine, ScratchDatabase database, String user, String password) {
    if (engine == Engine.POSTGRESQL) {
      database.run(
          "CREATE USER " + user + " PASSWORD '" + password + "'",
          "GRANT USAGE ON SCHEMA " + database.schema() + " TO " + user,
          "GRANT SELECT ON ALL TABLES IN SCHEMA " + database.schema() + " TO " + user);
    } else {
      database.run(
          "CREATE USER " + user + " IDENTIFIED BY '" + password + "'",
          "GRANT SELECT ON `" + database.schema() + "`.* TO " + user);
    }
  }

  private static Path mySqlDriver() throws ClassNotFoundException, URISyntaxException {
    return Path.of(
        Class.forName("com.mysql.cj.jdbc.Driver")
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .toURI());
  }
}
