package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.it.Backup;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.retention.Hold;
import dev.auditlog.testbed.Rounds;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The database comes back as an older copy. */
@Tag("faults")
class RestoreTest extends InOperation {
  @TempDir Path journal;

  @Test
  void aJournalledEntryCarriesAKeyThatTheBackupLacks() {
    AuditLogger audit = open(builder -> usual(builder).journal(journal));
    Backup backup = Backup.of(database);
    visit(audit, "ada").log();
    List<AuditEntry> journalled = new ArrayList<>();
    duringAnOutage(
        () -> {
          IntStream.range(0, 3).forEach(i -> journalled.add(visit(audit, "ada").log()));
          audit.close();
        });
    backup.restore();

    AuditLogger restarted = open(builder -> usual(builder).journal(journal));
    restarted.flush();

    assertThat(restarted.query().oldestFirst().list()).isEqualTo(journalled);
    assertThat(feed(restarted)).isEqualTo(journalled);
    assertIntact(restarted);
  }

  @Test
  void aNodeThatRunsThroughAFailoverPutsBackTheKeyThatItStillUses() {
    AuditLogger audit = open(this::usual);
    Backup replica = Backup.of(database);
    visit(audit, "ada").log();
    Rounds.seal(audit);
    replica.restore();

    AuditEntry afterwards = visit(audit, "ada").log();
    Rounds.seal(audit);
    audit.close();

    assertThat(open(this::usual).query().list()).containsExactly(afterwards);
  }

  @Test
  void anEntryThatIsLoggedWhileTheHistoryIsInDoubtIsNotErasedAsLate() {
    AuditLogger audit = open(this::usual);
    visit(audit, "ada").log();
    audit.admin().forget("org_1", "ada");
    Backup backup = Backup.of(database);
    visit(audit, "bob").log();
    Checkpoint newest = audit.ledger().seal();
    closeLoggers();
    backup.restore();

    AuditLogger doubting = open(builder -> usual(builder).continueFrom(newest));
    AuditEntry later = visit(doubting, "ada").log();
    List<AuditEntry> inDoubt = new ArrayList<>();
    Throwable fault = catchThrowable(() -> inDoubt.addAll(doubting.query().list()));
    closeLoggers();
    AuditLogger restarted = open(this::usual);
    Rounds.maintain(restarted);

    assertThat(restarted.query().find(later.id())).contains(later);
    assertThat(fault).isNull();
    assertThat(inDoubt).isEqualTo(restarted.query().list());
  }

  @Test
  void norIsOneThatIsLoggedWhileTheHeadIsGone() {
    AuditLogger audit = open(builder -> builder.encrypt(MASTER, EncryptedField.ACTOR_NAME));
    audit.admin().forget("org_1", "ada");
    closeLoggers();
    Backup backup = Backup.of(database);
    database.update("DELETE FROM audit_head");

    AuditEntry later =
        visit(open(builder -> builder.encrypt(MASTER, EncryptedField.ACTOR_NAME)), "ada").log();
    closeLoggers();
    backup.putBack("head", "id = 1");
    AuditLogger restarted = open(builder -> builder.encrypt(MASTER, EncryptedField.ACTOR_NAME));
    Rounds.maintain(restarted);

    assertThat(restarted.query().list()).containsExactly(later);
  }

  @Test
  void whatALostHoldKeptOutlastsTheRestoreByADayOnEveryNode() {
    AuditLogger audit = openInTestTime(this::usual);
    visit(audit, "ada").log();
    visit(audit, "bob").log();
    audit.ledger().seal();
    Backup backup = Backup.of(database);
    audit.admin().placeHold("case", audit.query().actor("ada"));
    Checkpoint newest = audit.ledger().seal();
    closeLoggers();
    clock.advance(Duration.ofDays(8));
    backup.restore();

    List<Checkpoint> handedOver = new CopyOnWriteArrayList<>();
    AuditLogger restarted =
        openInTestTime(
            builder -> usual(builder).continueFrom(newest).onCheckpoint(handedOver::add));
    Rounds.maintain(restarted);
    acknowledgeAll(restarted);
    AuditLogger other = openInTestTime(builder -> usual(builder).continueFrom(newest));
    clock.advance(Duration.ofHours(23));
    Stream.of(restarted, other).forEach(Rounds::seal);
    Stream.of(restarted, other).forEach(Rounds::maintain);

    assertThat(database.count("audit_entry")).isEqualTo(2);
    assertThat(handedOver).containsExactly(other.ledger().seal());
    assertThat(restarted.health().problems()).isEmpty();
    assertThat(other.health().notices())
        .singleElement()
        .asString()
        .contains("holds may have been lost");
    assertThat(other.ledger().verify(newest))
        .matches(Verification::intact)
        .extracting(Verification::acknowledged)
        .isEqualTo(1L);

    other.admin().placeHold("case", other.query().actor("ada"));
    clock.advance(Duration.ofHours(2));
    Rounds.maintain(restarted);
    assertThat(database.select("SELECT actor_id FROM audit_entry"))
        .containsExactly(Map.of("actor_id", "ada"));
  }

  @Test
  void aNodeThatOutlivesTheRestorePlacesTheHoldsThatItRemembersAndHandsOverSmallerCheckpoints() {
    List<Checkpoint> handedOver = new CopyOnWriteArrayList<>();
    AuditLogger audit = open(builder -> usual(builder).onCheckpoint(handedOver::add));
    AuditLogger other = open(this::usual);
    Backup backup = Backup.of(database);
    logMany(audit, 20, entry -> entry);
    audit.admin().placeHold("case", audit.query().actor("ada"));
    Checkpoint newest = audit.ledger().seal();
    other.ledger().seal();
    backup.restore();
    AuditEntry meanwhile = visit(other, "ada").log();

    acknowledgeAll(audit);

    assertThat(other.admin().holds()).extracting(Hold::name).containsExactly("case");
    assertThat(feed(other)).containsExactly(meanwhile);
    assertThat(handedOver).last().isEqualTo(other.ledger().seal());
    assertThat(other.ledger().seal().size()).isLessThan(newest.size());
  }

  @Test
  void anAcknowledgedRestoreExcusesNoOtherCheckpoint() {
    AuditLogger audit = open(this::usual);
    Backup first = Backup.of(database);
    logMany(audit, 3, entry -> entry);
    audit.ledger().seal();
    first.restore();
    acknowledgeAll(audit);
    Backup second = Backup.of(database);
    logMany(audit, 1, entry -> entry);
    Checkpoint later = audit.ledger().seal();

    second.restore();

    assertThatThrownBy(() -> audit.ledger().seal()).isInstanceOf(IntegrityException.class);
    assertThat(open(this::usual).ledger().verify(later).problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.INCONSISTENT);
  }

  @Test
  void anAcknowledgementFromBeforeSigningBeganExcusesNoSignedCheckpoint() {
    AuditLogger audit = open(this::usual);
    logMany(audit, 3, entry -> entry);
    Checkpoint kept = audit.ledger().seal();
    closeLoggers();
    Stream.of("entry", "sealed_receipt", "segment", "head", "history")
        .forEach(table -> database.update("DELETE FROM audit_" + table));

    // With no key, the library does only what SQL could do.
    AuditLogger forger = open();
    forger.admin().acknowledge(forger.ledger().verify(kept), "Nothing to see");
    closeLoggers();

    assertThat(open(builder -> usual(builder).continueFrom(kept)).health().problems())
        .singleElement()
        .asString()
        .contains("kept checkpoint");
    assertThat(open(this::usual).ledger().verify(kept).intact()).isFalse();
  }

  @Test
  void aPurgeThatIsUnderWayOnAnotherNodeStopsForTheAcknowledgement() {
    AuditLogger audit =
        open(builder -> builder.signWith(key).retention(WEEK).backgroundPurge(false));
    logMany(audit, 3, entry -> entry);
    audit.ledger().seal();
    Backup backup = Backup.of(database);
    audit.admin().placeHold("case", audit.query());
    Checkpoint newest = audit.ledger().seal();
    closeLoggers();
    backup.restore();
    clock.advance(Duration.ofDays(8));
    AuditLogger doubting = open(builder -> builder.signWith(key).continueFrom(newest));
    AuditLogger unaware =
        open(
            builder ->
                builder.signWith(key).retention(WEEK).archive(batch -> acknowledgeAll(doubting)));

    Rounds.maintain(unaware);

    assertThat(acts(unaware)).endsWith("audit.damage.acknowledge");
    assertThat(database.count("audit_entry")).isEqualTo(3);
  }
}
