package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.it.Backup;
import dev.auditlog.it.WatchedStore;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.Verification;
import dev.auditlog.retention.Hold;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A damaged log goes on, and shows new damage. */
@Tag("faults")
class DamageTest extends InOperation {
  @Test
  void acknowledgedRowsAreCountedAndPassedOverAndOnlyNewDamageIsReported() {
    AuditLogger audit = open(this::usual);
    List<AuditEntry> entries =
        Stream.of("gone", "changed", "garbled", "good")
            .map(person -> visit(audit, person).log())
            .toList();
    audit.ledger().seal();
    open().event("forged").log();
    database.update("DELETE FROM audit_entry WHERE actor_id = 'gone'");
    database.update("UPDATE audit_entry SET action = 'other' WHERE actor_id = 'changed'");
    database.update(
        "UPDATE audit_entry SET actor_name = 'x', outcome = 'x' WHERE actor_id = 'garbled'");
    assertThatThrownBy(() -> audit.query().list()).isInstanceOf(IntegrityException.class);

    acknowledgeAll(audit);

    AuditLogger restarted = open(this::usual);
    assertThat(restarted.health().problems()).isEmpty();
    assertThat(restarted.query().actor("garbled").first().orElseThrow().erased())
        .containsExactly("actorName");
    assertThat(restarted.query().statistics().total()).isEqualTo(4);
    assertThat(feed(restarted)).containsExactly(entries.get(3));
    assertThat(restarted.ledger().readAfter(-1, 1).damaged()).isEqualTo(3);
    assertThat(open(builder -> builder.verifyWith(key.verifierKey()).readOnly()).ledger().verify())
        .matches(Verification::intact)
        .asString()
        .contains("Acknowledged problems: 4");
    assertThat(restarted.admin().history().get(1).details()).containsEntry("reason", "Ticket 4711");

    database.update("UPDATE audit_entry SET action = 'again' WHERE actor_id = 'changed'");
    assertThat(restarted.ledger().verify().problems())
        .singleElement()
        .extracting(Problem::entryId)
        .isEqualTo(Optional.of(entries.get(1).id()));
    acknowledgeAll(restarted);

    clock.advance(Duration.ofDays(8));
    assertThat(restarted.admin().purge()).isEqualTo(4);
    assertThat(restarted.health().problems()).isEmpty();
    assertIntact(restarted);
  }

  @Test
  void damageThatComesBetweenVerifyingAndAcknowledgingIsNotCovered() {
    AuditLogger audit = open(this::usual);
    logMany(audit, 1500, entry -> entry.actor("first"));
    AuditEntry second = visit(audit, "second").log();
    audit.ledger().seal();
    database.update("DELETE FROM audit_entry WHERE actor_id = 'first'");
    Verification found = audit.ledger().verify();
    database.update("DELETE FROM audit_entry");

    audit.admin().acknowledge(found, "A bad migration");

    Verification after = audit.ledger().verify();
    assertThat(after.acknowledged()).isEqualTo(1500);
    assertThat(after.problems())
        .singleElement()
        .extracting(Problem::entryId)
        .isEqualTo(Optional.of(second.id()));
  }

  @Test
  void aLostDataKeyLeavesItsFieldsErasedUntilItComesBack() {
    List<AuditEntry> archived = new ArrayList<>();
    AuditEntry ada = visit(open(this::usual), "ada").log();
    closeLoggers();
    Backup backup = Backup.of(database);
    database.update("DELETE FROM audit_key");
    AuditLogger audit = open(builder -> usual(builder).archive(archived::addAll));
    assertThatThrownBy(() -> feed(audit)).isInstanceOf(KeyMissingException.class);

    acknowledgeAll(audit);

    assertThat(feed(audit))
        .singleElement()
        .extracting(AuditEntry::erased)
        .isEqualTo(List.of("actorName"));
    backup.putBack("key", "person = 'ada'");
    clock.advance(Duration.ofDays(8));
    assertThat(audit.admin().purge()).isOne();
    assertThat(archived).containsExactly(ada);
  }

  @Test
  void aDamagedSegmentStopsThePurgeOfItsOwnRowsOnlyAndOnlyUntilItIsAcknowledged() {
    AuditLogger audit = open(this::usual);
    for (int segment = 0; segment < 3; segment++) {
      logMany(audit, 5, entry -> entry);
      audit.ledger().seal();
    }
    database.update(
        "UPDATE audit_segment SET receipts = ? WHERE first_position = 6",
        (Object) new byte[] {1, 2, 3});
    clock.advance(Duration.ofDays(50));

    assertThat(audit.admin().purge()).isEqualTo(10);

    acknowledgeAll(audit);
    assertThat(audit.ledger().readAfter(-1, 100))
        .extracting(FeedPage::expired, FeedPage::damaged)
        .containsExactly(10L, 5L);
    assertThat(audit.admin().purge()).isEqualTo(5);
    assertThat(audit.health().problems()).isEmpty();
    assertIntact(audit);
  }

  @Test
  void aChangedHistoryRecordCountsForNothingOnceItIsAcknowledged() {
    AuditLogger audit = open(this::usual);
    visit(audit, "ada").log();
    visit(audit, "bob").log();
    audit.admin().forget("org_1", "ada");
    audit.admin().placeHold("kept", audit.query().actor("bob"));
    audit.admin().placeHold("forged", audit.query().actor("cy"));
    closeLoggers();
    database.update("DELETE FROM audit_history WHERE number <= 2");
    database.update(
        "UPDATE audit_history SET json = REPLACE(REPLACE(json, 'place', 'release'), 'forged', 'kept') WHERE number = 4");
    AuditLogger restarted = open(this::usual);
    AuditEntry meanwhile = visit(restarted, "cy").log();
    assertThatThrownBy(() -> restarted.ledger().seal()).isInstanceOf(IntegrityException.class);

    acknowledgeAll(restarted);

    AuditLogger other = open(this::usual);
    assertThat(other.admin().holds()).extracting(Hold::name).containsExactly("kept");
    assertThat(feed(other)).hasSize(3).contains(meanwhile);
    assertThat(acts(other)).containsExactly("audit.hold.place", "audit.damage.acknowledge");
    assertThat(other.admin().history(1, 1))
        .extracting(AuditEntry::action)
        .containsExactly("audit.damage.acknowledge");
    other.admin().forget("org_1", "cy");
    assertThat(restarted.ledger().seal().isSignedBy(key.verifierKey())).isTrue();
    assertIntact(restarted);
    database.update("DELETE FROM audit_history WHERE number = 3");
    acknowledgeAll(restarted);
    assertThat(other.admin().holds()).extracting(Hold::name).containsExactly("kept");
  }

  @Test
  void aLedgerWithNoHeadStartsAnewAndSaysSoForEver() {
    AuditLogger audit = open(this::usual);
    List<AuditEntry> entries = new ArrayList<>(logMany(audit, 30, entry -> entry.tenant("held")));
    AuditEntry changed = visit(audit, "changed").log();
    visit(audit, "ada").log();
    audit.admin().forget("org_1", "ada");
    audit.admin().placeHold("case", audit.query().tenant("held"));
    Checkpoint kept = audit.ledger().seal();
    assertThatThrownBy(() -> audit.admin().restartLedger("No need"))
        .isInstanceOf(InvalidArgumentException.class);
    database.update("DELETE FROM audit_head");
    database.update("UPDATE audit_entry SET action = 'other' WHERE actor_id = 'changed'");
    AuditLogger restarted = open(builder -> usual(builder).continueFrom(kept));
    entries.add(visit(restarted, "meanwhile").log());
    assertThatThrownBy(() -> restarted.admin().acknowledge(restarted.ledger().verify(), "Lost"))
        .hasMessageContaining("restartLedger");
    assertThatThrownBy(() -> open().admin().restartLedger("With no key"))
        .isInstanceOf(KeyMissingException.class);

    assertThat(restarted.admin().restartLedger("The head was lost")).isEqualTo(32);

    assertReports(audit, Problem.Kind.ALTERED, changed.id());
    acknowledgeAll(audit);
    AuditLogger later = open(builder -> usual(builder).continueFrom(kept));
    assertThat(later.ledger().verify(kept))
        .matches(Verification::intact)
        .extracting(Verification::restartedAt)
        .isEqualTo(Optional.of(START));
    assertThat(later.ledger().readAfter(kept.size() - 1, 100).entries())
        .extracting(SealedEntry::entry)
        .hasSize(32)
        .containsAll(entries);
    assertThat(later.ledger().prove(entries.get(0).id()).isValid(key.verifierKey())).isTrue();
    clock.advance(Duration.ofDays(50));
    assertThat(later.admin().purge()).isEqualTo(3);
    assertIntact(later);
    database.update("DELETE FROM audit_history WHERE json LIKE '%audit.purge%'");
    acknowledgeAll(later);
  }

  @Test
  void aNewStartThatIsCutShortIsFinishedByTheNextCall() {
    AuditLogger audit = open(this::usual);
    for (int segment = 0; segment < 3; segment++) {
      logMany(audit, 10, entry -> entry);
      audit.ledger().seal();
    }
    closeLoggers();
    database.update("DELETE FROM audit_segment WHERE first_position = 11");
    AuditLogger dying =
        open(
            WatchedStore.of(
                JdbcAuditStore.connect(database.url()),
                call -> {
                  if (call.equals("transaction")
                      && database.count("audit_history WHERE json LIKE '%reseal%'") == 1) {
                    throw new IllegalStateException("killed");
                  }
                }),
            this::usual);
    assertThatThrownBy(() -> dying.admin().restartLedger("A segment was lost"))
        .hasMessage("killed");
    closeLoggers();

    AuditLogger next = open(this::usual);
    assertThat(next.health().notices()).singleElement().asString().contains("restartLedger");
    assertThat(next.admin().restartLedger("Again")).isEqualTo(26);

    assertThat(acts(next)).containsOnlyOnce("audit.ledger.restart");
    assertThat(next.ledger().verify())
        .matches(Verification::intact)
        .extracting(Verification::entries)
        .isEqualTo(30L);
  }

  @Test
  void sqlAloneAcknowledgesNothingOnASignedLog() {
    AuditLogger audit = open(this::usual);
    visit(audit, "ada").log();
    audit.ledger().seal();
    database.update("DELETE FROM audit_entry");
    AuditLogger keyless = open();
    assertThatThrownBy(() -> keyless.admin().acknowledge(keyless.ledger().verify(), "Mine"))
        .isInstanceOf(KeyMissingException.class);
    Backup unacknowledged = Backup.of(database);
    acknowledgeAll(audit);
    Backup acknowledged = Backup.of(database);
    closeLoggers();

    unacknowledged.restore();
    acknowledged.putBack("history", "number = 2");
    acknowledged.putBack("segment", "first_position = 2");

    assertThat(open(this::usual).ledger().verify().problems())
        .extracting(Problem::kind)
        .contains(Problem.Kind.MISSING);
  }

  @Test
  void onlyThisLogsOwnDamageCanBeAcknowledged() {
    AuditLogger audit = open();
    audit.event("e").log();
    assertThatThrownBy(() -> audit.admin().acknowledge(audit.ledger().verify(), "Why"))
        .hasMessageContaining("nothing to acknowledge");
    try (AuditLogger another = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
      another.event("e").log();
      Verification foreign = another.ledger().verify(audit.ledger().seal());
      assertThatThrownBy(() -> audit.admin().acknowledge(foreign, "Why"))
          .hasMessageContaining("another log");
      assertThatThrownBy(() -> another.admin().acknowledge(foreign, " "))
          .hasMessageContaining("reason");
    }
    assertThat(acts(audit)).isEmpty();
  }

  @Test
  void aPurgedRowThatIsPutBackWithItsReceiptIsNotSealedAgain() {
    AuditLogger audit = open(builder -> builder.signWith(key).retention(WEEK));
    AuditEntry entry = audit.event("paid").log();
    Backup backup = Backup.of(database);
    assertThat(feed(audit)).containsExactly(entry);
    clock.advance(Duration.ofDays(8));
    assertThat(audit.admin().purge()).isOne();
    closeLoggers();

    backup.putBack("entry", "1 = 1");
    backup.putBack("receipt", "1 = 1");

    AuditLogger restarted = open(builder -> builder.signWith(key));
    assertThat(feed(restarted)).isEmpty();
    assertReports(restarted, Problem.Kind.FORGED, entry.id());
  }

  @Test
  void acknowledgingARowOrAReceiptExcusesNoOtherRowWithItsId() {
    AuditLogger audit = open(this::usual);
    AuditEntry twinned = visit(audit, "twinned").log();
    AuditEntry copied = visit(audit, "copied").log();
    Backup backup = Backup.of(database);
    audit.admin().placeHold("case", audit.query().actor("twinned", "copied"));
    audit.ledger().seal();
    open().event("junk").at(Instant.EPOCH).log();
    database.update("DELETE FROM audit_receipt");
    database.update(
        "UPDATE audit_entry SET id = (SELECT id FROM (SELECT id FROM audit_entry WHERE actor_id = 'twinned') t) WHERE action = 'junk'");
    backup.putBack("receipt", "1 = 1");
    acknowledgeAll(audit);
    assertThat(audit.admin().purge()).isOne();

    database.update("DELETE FROM audit_entry WHERE actor_id = 'twinned'");
    database.update("UPDATE audit_entry SET actor_id = 'unheld'");
    clock.advance(Duration.ofDays(8));

    assertThat(audit.admin().purge()).isZero();
    assertReports(audit, Problem.Kind.MISSING, twinned.id());
    assertReports(audit, Problem.Kind.ALTERED, copied.id());
  }

  @Test
  void anAcknowledgedForgeryIsNeverAdoptedAndAChangeToItIsNewDamage() {
    AuditLogger audit = open(this::usual);
    open().event("stray").log();
    database.update("DELETE FROM audit_receipt");
    open().event("with.receipt").log();
    acknowledgeAll(audit);

    assertThat(audit.admin().adoptUnsignedEntries()).isZero();
    database.update("UPDATE audit_entry SET action = 'edited'");
    assertThat(audit.ledger().verify().problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.FORGED, Problem.Kind.FORGED);
  }

  @Test
  void aNewStartSealsEveryRowThoughNoSegmentIsLeft() {
    AuditLogger audit = open(this::usual);
    for (int i = 0; i < 20; i++) {
      audit.event("e").log();
      audit.ledger().seal();
    }
    closeLoggers();
    Stream.of("audit_head", "audit_segment")
        .forEach(table -> database.update("DELETE FROM " + table));
    AuditLogger restarted = open(this::usual);

    assertThat(restarted.admin().restartLedger("All was lost")).isEqualTo(20);

    assertThat(feed(restarted)).hasSize(20);
    assertIntact(restarted);
  }
}
