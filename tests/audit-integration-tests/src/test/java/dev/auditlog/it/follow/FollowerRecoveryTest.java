package dev.auditlog.it.follow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.it.Backup;
import dev.auditlog.it.WatchedStore;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.ledger.FollowerStatus;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.testbed.Rounds;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A named follower through restores, lost rows, and nodes that lose their database. */
@Tag("faults")
class FollowerRecoveryTest extends Following {
  private static final FollowOptions ALL = Receiver.ALL;

  @Test
  void afterARestoreThatLeftItsPositionAheadItSkipsNothing() {
    AuditLogger audit = following(siem, ALL);
    sealed(audit, 28);
    awaitCaughtUp(audit);
    List<AuditEntry> kept = sealed(audit, 3);
    Backup backup = Backup.of(database);
    sealed(audit, 6);
    awaitCaughtUp(audit);
    audit.close();

    backup.restore();
    List<AuditEntry> after = sealed(open(), 10);
    Receiver next = new Receiver();
    following(next, ALL);

    next.await(after.get(9));
    assertThat(next.arrivals).isIn(after, both(kept, after));
  }

  @Test
  void aRestoreUnderARunningNodeSkipsNothing() {
    AuditLogger audit = following(siem, ALL);
    sealed(audit, 5);
    awaitStored(4);
    Backup backup = Backup.withState(database);
    sealed(audit, 30);
    awaitStored(34);

    backup.restore();
    List<AuditEntry> after = logMany(audit, 40, entry -> entry);
    audit.admin().acknowledge(audit.ledger().verify(), "a restore");
    audit.ledger().seal();

    siem.await(after.get(39));
    assertThat(siem.firstArrivals().subList(35, 75)).isEqualTo(after);
  }

  @Test
  void aNodeThatSawWhatAFailoverLostLeavesTheDeliveringToOneThatDidNot() {
    AuditLogger saw = following(siem, Receiver.HURRIED);
    sealed(saw, 5);
    Backup backup = Backup.of(database);
    sealed(saw, 3);
    awaitStored(7);
    backup.restore();
    Receiver other = new Receiver();
    AuditLogger fresh = following(other, Receiver.HURRIED);
    List<AuditEntry> after = sealed(fresh, 10);
    Rounds.seal(saw);

    other.await(after.get(9));
    assertThat(other.firstArrivals()).endsWith(after.toArray(AuditEntry[]::new));
    assertThat(saw.health().notices()).anyMatch(notice -> notice.contains("delivers nothing"));
  }

  @Test
  void aNodeThatCannotReadTheEntriesLeavesThemToOneThatCan() {
    AuditLogger keyless = following(siem, Receiver.HURRIED);
    Receiver other = new Receiver();
    AuditLogger keyed =
        open(
            builder ->
                builder
                    .encrypt(MasterKey.of("new", new byte[32]), EncryptedField.IP)
                    .follow("siem", other, Receiver.HURRIED));
    AuditEntry entry = keyed.event("login").actor("ada").ip("::1").log();
    keyed.ledger().seal();
    Rounds.seal(keyless);

    other.await(entry);
    assertThat(siem.arrivals).isEmpty();
  }

  @Test
  void aLedgerThatWasStartedAnewIsDeliveredAgain() {
    AuditLogger audit = following(siem, ALL);
    List<AuditEntry> entries = sealed(audit, 5);
    awaitCaughtUp(audit);
    audit.close();
    database.update("DELETE FROM audit_head");

    Receiver next = new Receiver();
    AuditLogger again = following(next, ALL);
    List<AuditEntry> later = logMany(again, 2, entry -> entry);
    again.admin().restartLedger("The head is lost.");
    again.ledger().seal();

    eventually(() -> next.arrivals.containsAll(both(entries, later)));
    assertThat(next.firstArrivals()).hasSize(7);
  }

  @Test
  void aRowThatIsLostIsWrittenAgainAndADamagedOneMeansTheBeginning() {
    AuditLogger audit = following(siem, ALL.fromNow());
    List<AuditEntry> first = sealed(audit, 2);
    awaitStored(1);
    database.update("DELETE FROM audit_state WHERE name = 'follower siem'");
    audit.close();
    List<AuditEntry> second = sealed(open(), 2);
    AuditLogger again = following(siem, ALL.fromNow());
    awaitCaughtUp(again);
    again.close();
    assertThat(siem.arrivals).isEqualTo(both(first, second));

    database.update(
        "UPDATE audit_state SET content = ? WHERE name = 'follower siem'", new byte[] {'{'});
    Receiver next = new Receiver();
    FollowerStatus status = awaitCaughtUp(following(next, ALL.fromNow()));

    assertThat(next.arrivals).isEqualTo(both(first, second));
    assertThat(status.lastError().orElseThrow()).contains("damaged");
  }

  @Test
  void aNodeWhoseDatabaseHangsIsInterruptedBeforeAnotherTakesOver() {
    AtomicBoolean cutOff = new AtomicBoolean();
    AtomicBoolean interrupted = new AtomicBoolean();
    siem.check =
        entry -> {
          cutOff.set(true);
          try {
            new CountDownLatch(1).await();
          } finally {
            interrupted.set(true);
          }
        };
    AuditLogger first =
        open(
            WatchedStore.of(
                JdbcAuditStore.connect(database.url()),
                call -> {
                  if (cutOff.get() && Thread.currentThread().getName().startsWith("audit-feed")) {
                    while (cutOff.get()) {
                      LockSupport.parkNanos(10_000_000);
                    }
                    throw new StoreUnavailableException("It timed out.");
                  }
                }),
            builder -> builder.follow("siem", siem, Receiver.HURRIED));
    List<AuditEntry> entries = sealed(first, 3);
    eventually(cutOff::get);
    Receiver other = new Receiver();
    AuditLogger second = following(other, Receiver.HURRIED);

    other.await(entries.get(2));
    assertThat(status(first).active()).isFalse();
    eventually(interrupted::get);
    siem.check = entry -> {};
    cutOff.set(false);

    assertThat(awaitCaughtUp(first).position()).isEqualTo(2);
    assertThat(other.firstArrivals()).isEqualTo(entries);
    second.close();
    siem.await(sealed(first, 1).get(0));
  }

  @Test
  void aNodeThatStartsLongAfterACrashTakesOverAtOnceAndOtherwiseWaits() {
    following(siem, ALL);
    assertThat(status(following(new Receiver(), ALL)).active()).isFalse();
    closeLoggers();
    byte[] abandoned =
        """
        {"position":-1,"trees":[],"expired":0,"skipped":0,"failures":0,
         "holder":"crashed","writtenAt":"2020-01-01T00:00:00Z"}"""
            .getBytes(UTF_8);
    database.update("UPDATE audit_state SET content = ? WHERE name = 'follower siem'", abandoned);

    AuditLogger brief = following(siem, ALL);
    AuditEntry entry = brief.event("job.done").log();
    brief.close();

    assertThat(siem.arrivals).containsExactly(entry);
  }

  /** The row lags behind the status for a moment, in which a change of it could deadlock. */
  private void awaitStored(long position) {
    eventually(
        () ->
            database.select("SELECT content FROM audit_state WHERE name = 'follower siem'").stream()
                .map(row -> new String((byte[]) row.get("content"), UTF_8))
                .anyMatch(json -> json.contains("\"position\":" + position + ",")));
  }
}
