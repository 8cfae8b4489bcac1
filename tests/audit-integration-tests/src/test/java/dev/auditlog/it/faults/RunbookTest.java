package dev.auditlog.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.Backup;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.Verification;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.retention.Hold;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.Rounds;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.DatabaseServer;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.PostgresServer;
import dev.auditlog.transfer.Format;
import dev.auditlog.write.EntryBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Period;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Follows each procedure of docs/runbook.md, step by step. */
class RunbookTest extends UnderFaults {
  private static final Retention WEEK = Retention.keep(Period.ofDays(7));

  @ParameterizedTest
  @Engines
  void verificationFailed(Engine engine) {
    ScratchDatabase database = database(engine);
    AuditLogger audit = open(database.url());
    Stream.of("ada", "bob").forEach(person -> visit(audit, person).log());
    Checkpoint newest = audit.ledger().seal();
    Backup backup = Backup.of(database);

    database.update("DELETE FROM audit_entry");
    backup.putBack("entry", "actor_id = 'ada'");
    assertThat(verifyAndAcknowledge(audit, newest).problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.MISSING);

    assertThat(audit.ledger().verify(newest))
        .matches(Verification::intact)
        .extracting(Verification::acknowledged)
        .isEqualTo(1L);
    assertThat(audit.ledger().readAfter(-1, 10).damaged()).isOne();

    database.update("DELETE FROM audit_head");
    assertThatThrownBy(() -> verifyAndAcknowledge(audit, newest))
        .hasMessageContaining("restartLedger");
    audit.admin().restartLedger("The head was deleted, and no backup has it. See incident 4712.");

    assertThat(audit.ledger().verify())
        .matches(Verification::intact)
        .matches(found -> found.restartedAt().isPresent());
    assertThat(audit.ledger().readAfter(-1, 10).entries()).hasSize(1);
  }

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void restoringABackup(Engine engine) throws IOException {
    DatabaseServer server = own(DatabaseServer.of(engine));
    boolean postgres = engine == Engine.POSTGRESQL;
    String client = engine == Engine.MARIADB ? "mariadb" : "mysql";
    server.runClients(
        directory,
        postgres
            ? "createdb shop; createdb restored"
            : client + " -e 'CREATE DATABASE shop; CREATE DATABASE restored'");
    String shop = server.url().replaceFirst("/(postgres|mysql)\\?", "/shop?");
    String restored = shop.replace("/shop?", "/restored?");

    Clock longAgo = Clock.offset(Clock.systemUTC(), Duration.ofDays(-8));
    try (AuditLogger audit = Loggers.on(shop).clock(longAgo).build()) {
      visit(audit, "held").log();
    }
    Checkpoint newest;
    AuditEntry journalled;
    try (AuditLogger audit =
        Loggers.on(shop).journal(journal()).writeTimeout(Loggers.USUAL_TIMEOUT).build()) {
      visit(audit, "forgotten").log();
      audit.ledger().seal();
      server.runClients(
          directory, Manual.command("databases.md", postgres ? "pg_dump" : client + " shop"));
      audit.admin().placeHold("case", audit.query().actor("held"));
      audit.admin().forget("org_1", "forgotten");
      visit(audit, "new").log();
      newest = audit.ledger().seal();
      server.kill();
      journalled = visit(audit, "new").log();
    }
    server.start();
    server.runClients(
        directory,
        postgres ? Manual.command("databases.md", "pg_restore") : client + " restored < shop.sql");

    AuditLogger.Builder builder = Loggers.on(restored).journal(journal()).retention(WEEK);
    AuditLogger audit = builder.continueFrom(newest).backgroundPurge(false).build();
    own(audit);
    assertThat(audit.health().problems()).anyMatch(problem -> problem.contains("kept checkpoint"));
    assertThat(verifyAndAcknowledge(audit, newest).problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.INCONSISTENT);
    AuditLogger other = own(Loggers.on(restored).retention(WEEK).continueFrom(newest).build());
    awaitRecovery(audit);
    Rounds.maintain(other);
    audit.admin().placeHold("case", audit.query().actor("held"));
    audit.admin().forget("org_1", "forgotten");

    assertThat(other.admin().purge()).isZero();
    assertThat(other.query().actor("held").count()).isOne();
    assertThat(other.query().actor("new").list()).containsExactly(journalled);
    assertThat(other.query().actor("forgotten").list())
        .singleElement()
        .matches(RunbookTest::isErased);
    assertThat(other.ledger().verify(newest).problems()).isEmpty();
  }

  @Test
  void aFailoverToAReplicaThatLacksTheLastCommits() {
    PostgresServer old = own(PostgresServer.create());
    PostgresServer next = own(old.createReplica());
    String both =
        old.url().replace("/postgres?", "," + Loopback.HOST + ":" + next.port() + "/postgres?")
            + "&targetServerType=primary&hostRecheckSeconds=0";
    AuditLogger audit = open(both);
    AuditEntry replicated = visit(audit, "ada").log();
    audit.ledger().seal();
    next.runClients(
        directory,
        "until [ \"$(psql -Atc 'SELECT count(*) FROM audit_segment')\" -gt 0 ]; do sleep 0.1; done");
    next.kill();
    visit(audit, "bob").log();
    audit.admin().placeHold("case", audit.query().actor("ada"));
    Checkpoint newest = audit.ledger().seal();
    old.kill();
    next.start();
    next.runClients(directory, "psql -c 'SELECT pg_promote()'");

    Patience.until(
        "the logger reports the older copy",
        () -> audit.health().problems().toString().contains("restored from an older copy"));
    AuditEntry meanwhile = visit(audit, "bob").log();
    verifyAndAcknowledge(audit, newest);

    awaitRecovery(audit);
    AuditLogger other = open(both);
    assertThat(other.admin().holds()).extracting(Hold::name).containsExactly("case");
    assertThat(other.query().list()).contains(replicated, meanwhile).hasSize(2);
    assertThat(other.ledger().verify(newest).problems()).isEmpty();
  }

  @ParameterizedTest
  @Engines
  void changingRetention(Engine engine) {
    ScratchDatabase database = database(engine);
    try (AuditLogger audit =
        Loggers.on(database.url())
            .clock(Clock.offset(Clock.systemUTC(), Duration.ofDays(-8)))
            .build()) {
      visit(audit, "ada").log();
    }
    AuditLogger old =
        own(Loggers.on(database.url()).retention(Retention.keep(Period.ofYears(1))).build());
    AuditLogger shorter = own(Loggers.on(database.url()).retention(WEEK).build());

    Rounds.maintain(shorter);

    assertThat(shorter.query().count()).isZero();
    assertThat(old.query().count()).isOne();
    assertThat(shorter.health().notices()).isNotEmpty();
    assertThat(shorter.admin().purge()).isOne();
    assertThat(old.ledger().verify().problems()).isEmpty();
  }

  @ParameterizedTest
  @Engines
  void aLostDataKey(Engine engine) {
    ScratchDatabase database = database(engine);
    AuditEntry entry;
    try (AuditLogger audit = Loggers.on(database.url()).build()) {
      entry = visit(audit, "ada").log();
    }
    Backup backup = Backup.of(database);
    database.update("DELETE FROM audit_key");
    AuditLogger audit = open(database.url());
    assertThat(audit.ledger().verify().intact()).isFalse();

    backup.putBack("key", "1 = 1");

    assertThat(audit.ledger().verify().problems()).isEmpty();
    assertThat(audit.query().list()).containsExactly(entry);
  }

  @ParameterizedTest
  @Engines
  void aLostSigningKey(Engine engine) {
    String url = database(engine).url();
    Checkpoint kept;
    try (AuditLogger audit = Loggers.on(url).build()) {
      visit(audit, "ada").log();
      kept = audit.ledger().seal();
    }
    SigningKey newer = SigningKey.generate("example.com/faults");

    try (AuditLogger audit =
        Loggers.on(url).signWith(newer).verifyWith(Loggers.signingKey.verifierKey()).build()) {
      audit.admin().adoptUnsignedEntries();
      visit(audit, "bob").log();
      assertThat(audit.ledger().verify(kept).problems()).isEmpty();
    }

    assertThat(own(Loggers.on(url).signWith(newer).build()).ledger().verify())
        .matches(Verification::intact)
        .extracting(Verification::entries)
        .isEqualTo(2L);
  }

  @ParameterizedTest
  @Engines
  void aLostMasterKey(Engine engine) throws IOException {
    ScratchDatabase database = database(engine);
    Checkpoint newest;
    try (AuditLogger audit =
        Loggers.on(database.url()).encrypt(Loggers.master("lost-key"), EncryptedField.IP).build()) {
      visit(audit, "ada").log();
      newest = audit.ledger().seal();
    }

    database.update(Manual.command("runbook.md", "UPDATE audit_key").replace(";", ""));
    AuditLogger audit = open(database.url());
    verifyAndAcknowledge(audit, newest);
    AuditEntry later = visit(audit, "ada").log();

    assertThat(audit.query().list())
        .hasSize(2)
        .contains(later)
        .filteredOn(RunbookTest::isErased)
        .hasSize(1);
    assertThat(audit.ledger().verify(newest).problems()).isEmpty();
  }

  @ParameterizedTest
  @Engines
  void aTenantLeaves(Engine engine) {
    ScratchDatabase database = database(engine);
    AuditLogger audit = open(database.url());
    AuditEntry leaving = visit(audit, "ada").log();
    AuditEntry staying = visit(audit, "bob").tenant("org_2").log();
    Checkpoint before = audit.ledger().seal();
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    audit.transfer().export(audit.query().tenant("org_1").oldestFirst(), Format.JSON_LINES, out);
    long deleted = audit.admin().deleteTenant("org_1");

    assertThat(out.toString(UTF_8).lines()).containsExactly(leaving.toJson());
    assertThat(deleted).isOne();
    assertThat(audit.query().list()).containsExactly(staying);
    assertThat(database.count("audit_key WHERE bytes IS NOT NULL")).isOne();
    assertThat(audit.ledger().verify(before).problems()).isEmpty();
  }

  private static Verification verifyAndAcknowledge(AuditLogger audit, Checkpoint newest) {
    Verification found = audit.ledger().verify(newest);
    if (!found.intact()) {
      audit.admin().acknowledge(found, "A migration deleted rows. See incident 4711.");
    }
    return found;
  }

  private static EntryBuilder visit(AuditLogger audit, String person) {
    return audit.event("visit").tenant("org_1").actor(person).ip("192.0.2.1");
  }

  private static boolean isErased(AuditEntry entry) {
    return !entry.toJson().contains("192.0.2.1");
  }
}
