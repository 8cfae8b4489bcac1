package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Rounds;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PostgreSQL refuses what a journal holds. */
class JournalRefusalTest {
  @TempDir Path journal;
  private ScratchDatabase database;

  @BeforeEach
  void journalThreeEntries() {
    database = Engine.POSTGRESQL.create();
    try (AuditLogger audit = open()) {
      database.update("ALTER TABLE audit_receipt RENAME TO away");
      Stream.of("first", "odd", "last")
          .forEach(action -> audit.event(action).tenant("org_1").log());
    }
    database.update("ALTER TABLE away RENAME TO audit_receipt");
  }

  @AfterEach
  void dropDatabase() {
    if (database != null) {
      database.close();
    }
  }

  /** The first is what PostgreSQL says before its transaction ids wrap around. */
  @ParameterizedTest
  @ValueSource(strings = {"54000", "P0001", "23514", "ZZ999"})
  void aDatabaseThatTakesNoEntryIsOutAndNothingIsGivenUp(String state) throws IOException {
    refuse("true", state);
    try (AuditLogger audit = open()) {
      audit.flush();
      audit.flush();
      assertThat(audit.health().journalBacklog()).isEqualTo(3);
      assertThat(audit.health().storeReachable()).isFalse();

      database.update("DROP FUNCTION refuse CASCADE");
      audit.flush();
      assertThat(audit.query().count()).isEqualTo(3);
    }
    assertThat(damagedFiles()).isEmpty();
  }

  @Test
  void aRefusedRowIsReportedAcrossRestartsUntilItIsReplayed() throws IOException {
    refuse("NEW.action = 'odd'", "23514");
    try (AuditLogger audit = open()) {
      audit.flush();
      assertThat(audit.query().count()).isEqualTo(2);
    }

    try (AuditLogger audit = open()) {
      assertThat(audit.health().problems()).singleElement().asString().contains(".damaged");
      assertThat(audit.admin().replayDamagedJournal()).isZero();
      assertThat(damagedFiles()).hasSize(1);
      database.update("DROP FUNCTION refuse CASCADE");
      assertThat(audit.admin().deleteTenant("org_1")).isEqualTo(2);

      assertThat(audit.admin().replayDamagedJournal()).isOne();

      assertThat(audit.query().list()).extracting(AuditEntry::action).containsExactly("odd");
      assertThat(audit.health().problems()).isEmpty();
      assertThat(audit.ledger().verify().problems()).isEmpty();
    }
    assertThat(damagedFiles()).isEmpty();
  }

  @Test
  void aRuleThatOnlyTheProbeAndOneRowBreakDoesNotHoldUpTheOthers() throws IOException {
    refuse("NEW.action NOT IN ('first', 'last', 'live')", "23514");
    try (AuditLogger audit = open()) {
      audit.flush();
      audit.event("live").log();
      OnEachDatabase.eventually(
          () -> audit.health().journalBacklog() == 0 && !audit.health().healthy());
      audit.flush();
      assertThat(audit.query().count()).isEqualTo(3);

      OnEachDatabase.eventually(() -> audit.health().problems().toString().contains(".damaged"));
      Files.delete(damagedFiles().get(0));
      Rounds.maintain(audit);
      assertThat(audit.health().problems()).isEmpty();
    }
  }

  private AuditLogger open() {
    return AuditLogger.builder(JdbcAuditStore.connect(database.url()))
        .journal(journal)
        .sealEvery(Duration.ofHours(1))
        .build();
  }

  private void refuse(String when, String state) {
    database.update(
        "CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN IF "
            + when
            + " THEN RAISE 'refused' USING ERRCODE = '"
            + state
            + "'; END IF; RETURN NEW; END $$");
    database.update(
        "CREATE TRIGGER refuse BEFORE INSERT ON audit_entry FOR EACH ROW EXECUTE FUNCTION refuse()");
  }

  private List<Path> damagedFiles() throws IOException {
    try (Stream<Path> files = Files.list(journal)) {
      return files.filter(file -> file.toString().endsWith(".damaged")).toList();
    }
  }
}
