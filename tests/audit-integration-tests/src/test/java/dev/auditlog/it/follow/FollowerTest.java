package dev.auditlog.it.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.ledger.FollowerStatus;
import dev.auditlog.ledger.internal.sealing.SealingRights;
import dev.auditlog.retention.Retention;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A named follower on one node. */
class FollowerTest extends Following {
  private static final FollowOptions ALL = Receiver.ALL;

  @Test
  void itGetsEachEntryOnceAndInOrderAcrossRestartsAndClosingDeliversTheRest() {
    List<AuditEntry> before = sealed(open(), 3);
    AuditLogger audit = following(siem, ALL);
    audit.admin().placeHold("not an entry", audit.query());
    List<AuditEntry> unsealed = logMany(audit, 3, entry -> entry);
    eventually(() -> siem.arrivals.containsAll(before));
    audit.close();

    assertThat(siem.closed).isTrue();
    assertThat(siem.arrivals).isEqualTo(both(before, unsealed));

    Receiver next = new Receiver();
    AuditLogger again = following(next, ALL);
    assertThat(status(again).active()).as("the lease was given back").isTrue();
    List<AuditEntry> later = sealed(again, 2);
    assertThat(awaitCaughtUp(again).position()).isEqualTo(8);
    assertThat(next.arrivals).isEqualTo(later);
  }

  @Test
  @Tag("faults")
  void itCanStartNowAndBeLimitedToAQuery() {
    AuditLogger first = open();
    first.event("login.failed").tenant("a").log();
    first.close();
    FollowOptions options =
        ALL.fromNow().only(all -> all.tenant("a")).only(all -> all.matching("action:login.*"));
    following(siem, options).close();

    AuditLogger without = open();
    logMany(without, 2500, entry -> entry.tenant("a"));
    without.event("login.failed").tenant("b").log();
    AuditEntry wanted = without.event("login.failed").tenant("a").log();
    without.close();

    awaitCaughtUp(following(siem, options));
    assertThat(siem.arrivals).containsExactly(wanted);
    assertThat(siem.calls).hasValue(1);
  }

  @Test
  @Tag("faults")
  void aFailureIsANoticeWithNoValueInItAndTheEntriesComeAgain() {
    siem.check =
        entry -> {
          throw new IOException("could not send s3cret");
        };
    AuditLogger audit = following(siem, ALL);
    List<AuditEntry> entries = sealed(audit, 4);

    FollowerStatus failing = awaitStatus(audit, status -> status.failures() >= 2);
    assertThat(failing.lag()).isEqualTo(4);
    assertThat(audit.health().healthy()).isTrue();
    assertThat(audit.health().notices()).contains("follower siem: It threw java.io.IOException.");

    siem.check = entry -> {};
    assertThat(awaitCaughtUp(audit).lastError()).contains("It threw java.io.IOException.");
    assertThat(siem.arrivals).isEqualTo(entries);
    assertThat(audit.health().notices()).noneMatch(notice -> notice.startsWith("follower"));
  }

  @Test
  @Tag("faults")
  void aRetryGoesOnFromItsEntryAndNotBeforeItsPause() {
    siem.check =
        entry -> {
          if (entry.position() == 2) {
            throw DeliveryException.retry(entry, "Busy.\n\u001b[2J", Duration.ofDays(9999));
          }
        };
    AuditLogger audit =
        open(builder -> builder.follow("siem", siem, Receiver.HURRIED).follow("z", all -> {}));
    List<AuditEntry> entries = sealed(audit, 4);

    FollowerStatus waiting = awaitStatus(audit, status -> status.failures() == 1);
    assertThat(waiting.position()).isEqualTo(1);
    assertThat(waiting.lastError())
        .contains("Entry " + entries.get(2).id() + " at position 2 was not delivered. Busy.  [2J");
    int calls = siem.calls.get();
    for (int i = 0; i < 3; i++) {
      sealed(audit, 1);
      eventually(() -> audit.health().followers().get(1).lag() == 0);
    }
    assertThat(siem.calls).hasValue(calls);

    siem.check = entry -> {};
    audit.admin().moveFollower("siem", 1);
    awaitCaughtUp(audit);
    assertThat(siem.firstArrivals()).hasSize(7).startsWith(entries.toArray(AuditEntry[]::new));
  }

  @Test
  @Tag("faults")
  void aRefusedEntryHoldsUpTheRestUnlessTheHostChoseToSkipIt() {
    siem.check =
        entry -> {
          if (entry.position() == 1) {
            throw DeliveryException.refused(entry, "Status 422.");
          }
        };
    AuditLogger audit = following(siem, ALL);
    List<AuditEntry> entries = sealed(audit, 3);
    assertThat(awaitStatus(audit, status -> status.failures() >= 2).lastError().orElseThrow())
        .contains(entries.get(1).id().toString(), "holds up the rest", "Status 422.");
    audit.close();
    assertThat(siem.arrivals).containsExactly(entries.get(0));

    FollowerStatus status = awaitCaughtUp(following(siem, ALL.skipRefused()));
    assertThat(siem.arrivals).containsExactly(entries.get(0), entries.get(2));
    assertThat(status.skipped()).isEqualTo(1);
    assertThat(status.lastError().orElseThrow()).contains(entries.get(1).id() + "", "skipped");
  }

  @Test
  @Tag("faults")
  void aStopLastsUntilAMoveOrAStart() {
    Receiver.Check gone =
        entry -> {
          throw DeliveryException.stop(entry, "Status 410.");
        };
    siem.check = gone;
    AuditLogger audit = following(siem, ALL);
    List<AuditEntry> first = sealed(audit, 2);
    awaitStatus(audit, FollowerStatus::stopped);
    assertThat(audit.health().notices()).anyMatch(notice -> notice.contains("Status 410."));
    siem.check = entry -> {};
    audit.close();
    assertThat(siem.calls).hasValue(1);

    AuditLogger again = following(siem, ALL);
    awaitCaughtUp(again);
    siem.check = gone;
    List<AuditEntry> second = sealed(again, 2);
    long position = awaitStatus(again, FollowerStatus::stopped).position();
    siem.check = entry -> {};
    again.admin().moveFollower("siem", position);

    assertThat(awaitCaughtUp(again).stopped()).isFalse();
    assertThat(siem.arrivals).isEqualTo(both(first, second));
  }

  @Test
  @Tag("faults")
  void aMoveFromAnotherNodeWinsOverADeliveryUnderWay() {
    AuditLogger audit = following(siem, Receiver.HURRIED);
    List<AuditEntry> first = sealed(audit, 3);
    awaitCaughtUp(audit);
    Semaphore entered = new Semaphore(0);
    Semaphore mayEnd = new Semaphore(0);
    siem.check =
        entry -> {
          siem.check = next -> {};
          entered.release();
          mayEnd.acquireUninterruptibly();
        };
    List<AuditEntry> second = sealed(audit, 1);
    entered.acquireUninterruptibly();

    open().admin().moveFollower("siem", 0);
    mayEnd.release();

    eventually(() -> siem.arrivals.size() >= 7 && status(audit).lag() == 0);
    assertThat(siem.arrivals)
        .endsWith(first.get(1), first.get(2), second.get(0))
        .containsOnlyOnce(first.get(0));
  }

  @Test
  @Tag("faults")
  void oneThatHangsHoldsUpNothingElseAndIsInterruptedAtTheEnd() throws InterruptedException {
    CountDownLatch interrupted = new CountDownLatch(1);
    Receiver hanging = new Receiver();
    hanging.check =
        entry -> {
          try {
            new CountDownLatch(1).await();
          } finally {
            interrupted.countDown();
          }
        };
    AuditLogger audit = open(builder -> builder.follow("hangs", hanging).follow("siem", siem));
    sealed(audit, 1);
    eventually(() -> hanging.calls.get() == 1);

    siem.await(sealed(audit, 5).get(4));
    assertThat(status(audit).lag()).isEqualTo(6);
    assertThat(audit.health().healthy()).isTrue();
    audit.close();

    interrupted.await();
    assertThat(hanging.closed).isTrue();
    Receiver next = new Receiver();
    awaitCaughtUp(open(builder -> builder.follow("hangs", next)));
    assertThat(next.arrivals).hasSize(6);
  }

  @Test
  @Tag("faults")
  void whatExpiredBeforeItCameIsCountedOnceThroughPartialDeliveries() {
    Retention retention = Retention.keep(Duration.ofDays(30));
    AuditLogger first = open(builder -> builder.retention(retention));
    for (int i = 0; i < 3; i++) {
      logMany(first, 2, entry -> entry.tenant("leaves"));
      sealed(first, 1);
    }
    first.admin().deleteTenant("leaves");
    siem.check =
        entry -> {
          if (entry.position() == 5 && siem.calls.get() < 3) {
            throw DeliveryException.retry(entry, "Busy.");
          }
        };

    assertThat(awaitCaughtUp(following(siem, ALL)).expired()).isEqualTo(6);
    assertThat(siem.arrivals).hasSize(3);
  }

  @Test
  @Tag("faults")
  void aChangedRowIsNotDeliveredAndHoldsItUpUntilThatIsAcknowledged() {
    AuditLogger first = open();
    first.event("edited").log();
    List<AuditEntry> sound = sealed(first, 2);
    database.update("UPDATE audit_entry SET action = 'other' WHERE action = 'edited'");

    AuditLogger audit = following(siem, ALL);
    assertThat(awaitStatus(audit, status -> status.failures() > 0).lastError().orElseThrow())
        .contains("was changed after it was sealed");
    audit.admin().acknowledge(audit.ledger().verify(), "a slip");

    assertThat(awaitCaughtUp(audit).skipped()).isEqualTo(1);
    assertThat(siem.arrivals).isEqualTo(sound);
  }

  @Test
  @Tag("faults")
  void wrongSettingsAndMovesAreRefused() {
    assertThatThrownBy(() -> open(builder -> builder.readOnly().follow("siem", siem)))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("read-only");
    assertThat(siem.closed).isTrue();
    assertThatThrownBy(() -> following(siem, ALL.only(all -> all.matching("colour:red"))))
        .isInstanceOf(InvalidArgumentException.class);

    AuditLogger audit =
        open(
            builder -> {
              builder.follow("siem", siem);
              assertThatThrownBy(() -> builder.follow("siem", siem)).hasMessageContaining("Two");
              assertThatThrownBy(() -> builder.follow("a b", siem)).hasMessageContaining("ASCII");
              return builder;
            });
    sealed(audit, 2);
    assertThatThrownBy(() -> audit.admin().moveFollower("seim", -1))
        .hasMessage("No follower is named 'seim'. This log has siem.");
    assertThatThrownBy(() -> audit.admin().moveFollower("siem", 2)).hasMessageContaining("to 1.");
    assertThatThrownBy(() -> open(AuditLogger.Builder::readOnly).admin().moveFollower("siem", 0))
        .hasMessage(SealingRights.READ_ONLY);
  }
}
