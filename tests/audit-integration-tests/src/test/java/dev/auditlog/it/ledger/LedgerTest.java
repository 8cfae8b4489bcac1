package dev.auditlog.it.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.ConsistencyProof;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Proof;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.Verification;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.testbed.Engine;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("faults")
class LedgerTest extends OnEachDatabase {
  private final SigningKey key = SigningKey.generate("example.com/audit");

  @Test
  void everyEntryHasAProofThatChecksWithNoDatabase() {
    AuditLogger audit = open(builder -> builder.signWith(key));
    List<AuditEntry> entries = new ArrayList<>();
    List<Checkpoint> checkpoints = new ArrayList<>(List.of(audit.ledger().seal()));
    for (int size : new int[] {1, 5, 2, 16, 3}) {
      entries.addAll(
          logMany(audit, size, entry -> entry.tenant("org_1").actor("usr_7", "Ada \uD83D\uDE00")));
      checkpoints.add(audit.ledger().seal());
    }
    Map<UUID, Long> positions =
        audit.ledger().positions(entries.stream().map(AuditEntry::id).toList());
    List<String> proofs =
        entries.stream().map(entry -> audit.ledger().prove(entry.id()).toString()).toList();
    List<String> extensions =
        checkpoints.stream().map(older -> audit.ledger().proveExtends(older).toString()).toList();
    checkpoints.forEach(older -> assertThat(audit.ledger().verify(older).problems()).isEmpty());
    AuditEntry signingBegan = audit.admin().history().get(0);
    assertThat(audit.ledger().prove(signingBegan.id()).entry()).isEqualTo(signingBegan);
    closeLoggers();

    for (int i = 0; i < entries.size(); i++) {
      Proof proof = Proof.parse(proofs.get(i));
      assertThat(proof.isValid(key.verifierKey())).isTrue();
      assertThat(proof.entry()).isEqualTo(entries.get(i));
      assertThat(proof.position()).isEqualTo(i + 1).isEqualTo(positions.get(entries.get(i).id()));
    }
    assertThat(
            Proof.parse(proofs.get(3))
                .isValid(SigningKey.generate("example.com/audit").verifierKey()))
        .isFalse();
    assertThat(Proof.parse(proofs.get(3).replace("index 4", "index 5")).isValid(key.verifierKey()))
        .isFalse();
    for (int i = 0; i < checkpoints.size(); i++) {
      ConsistencyProof proof = ConsistencyProof.parse(extensions.get(i));
      assertThat(proof.isValid(checkpoints.get(i))).isTrue();
      assertThat(proof.isValid(checkpoints.get((i + 1) % checkpoints.size()))).isFalse();
    }
  }

  @Test
  void theBackgroundSealsAndHandsOverEachCheckpoint() {
    List<Checkpoint> kept = new CopyOnWriteArrayList<>();
    AtomicBoolean failing = new AtomicBoolean(true);
    AuditLogger audit =
        open(
            builder ->
                builder
                    .signWith(key)
                    .sealEvery(Duration.ofMillis(20))
                    .onCheckpoint(
                        checkpoint -> {
                          if (failing.get()) {
                            throw new IllegalStateException("the vault is away");
                          }
                          kept.add(checkpoint);
                        }));
    logMany(audit, 3, entry -> entry);
    assertThat(audit.health().problems())
        .singleElement()
        .asString()
        .startsWith("checkpoint listener");

    failing.set(false);
    eventually(
        () ->
            kept.stream().anyMatch(checkpoint -> checkpoint.size() == 4)
                && audit.health().healthy());
    assertThat(kept).extracting(Checkpoint::size).isSorted().doesNotHaveDuplicates();
    assertThat(kept).allMatch(checkpoint -> checkpoint.isSignedBy(key.verifierKey()));
    assertThat(Checkpoint.parse(kept.get(0).toString())).isEqualTo(kept.get(0));
  }

  @Test
  void sixteenWritersOnTwoLoggersRaiseNoAlarmAndAFollowerGetsEachEntryOnce() {
    List<AuditLogger> nodes =
        Stream.generate(
                () -> open(builder -> builder.signWith(key).sealEvery(Duration.ofMillis(10))))
            .limit(2)
            .toList();
    Set<UUID> written = ConcurrentHashMap.newKeySet();
    List<SealedEntry> followed = new ArrayList<>();
    CountDownLatch writing = new CountDownLatch(16);
    together(
        18,
        thread -> {
          AuditLogger audit = nodes.get(thread % 2);
          if (thread < 16) {
            try {
              IntStream.range(0, 25)
                  .forEach(
                      i ->
                          written.add(audit.event("thing.done").actor("usr_" + thread).log().id()));
            } finally {
              writing.countDown();
            }
          } else if (thread == 16) {
            do {
              assertIntact(audit);
            } while (writing.getCount() > 0);
          } else {
            follow(audit, followed, () -> writing.getCount() > 0);
          }
        });
    assertThat(followed)
        .extracting(each -> each.entry().id())
        .hasSize(400)
        .containsExactlyInAnyOrderElementsOf(written);
    assertThat(followed).extracting(SealedEntry::position).isSorted().doesNotHaveDuplicates();
    nodes.forEach(OnEachDatabase::assertIntact);
  }

  @Test
  void aFollowerGetsATransactionThatCommitsLateAndNoneThatRolledBack() throws SQLException {
    AuditLogger audit = open();
    AuditLogger other = open();
    List<SealedEntry> followed = new ArrayList<>();
    try (Connection late = database.connect()) {
      late.setAutoCommit(false);
      audit.event("rolled.back").logIn(late);
      late.rollback();
      AuditEntry slow = audit.event("slow").at(START.minusSeconds(60)).logIn(late);
      // SQLite has one writer, so nothing can overtake there.
      if (engine != Engine.SQLITE) {
        other.event("quick").log();
        follow(other, followed, () -> false);
        assertThat(followed).extracting(each -> each.entry().action()).containsExactly("quick");
        assertIntact(other);
      }
      late.commit();
      follow(audit, followed, () -> false);
      SealedEntry last = followed.get(followed.size() - 1);
      assertThat(last.entry()).isEqualTo(slow);
      assertThat(last.recordedAt()).isEqualTo(START);
      assertThat(last.imported()).isFalse();
    }
    assertThat(followed).hasSize(engine == Engine.SQLITE ? 1 : 2);
    assertIntact(audit);
  }

  @Test
  void anAuditorVerifiesWithTheVerifierKeyAloneAndChangesNothing() {
    AuditLogger audit =
        open(
            builder ->
                builder.signWith(key).encrypt(MasterKey.of("m1", new byte[32]), EncryptedField.IP));
    logMany(audit, 2500, entry -> entry.actor("usr_7").ip("203.0.113.7"));
    Checkpoint checkpoint = audit.ledger().seal();
    AuditEntry unsealed = audit.event("thing.done").actor("usr_7").ip("203.0.113.7").log();

    List<Long> progress = new ArrayList<>();
    Verification verification =
        open(builder -> builder.verifyWith(key.verifierKey()))
            .ledger()
            .verify(checkpoint, (done, total) -> progress.add(done));
    assertThat(verification.problems()).isEmpty();
    assertThat(verification.entries()).isEqualTo(2500);
    assertThat(verification.unsealed()).isOne();
    assertThat(verification.checkpoint()).contains(checkpoint);
    assertThat(progress).isSorted().startsWith(0L).endsWith(2501L);
    assertThat(database.count("audit_receipt")).isEqualTo(1);

    Proof proof = audit.ledger().prove(unsealed.id());
    assertThat(proof.encrypted()).containsExactly(EncryptedField.IP);
    assertThat(proof.entry().ip()).isNull();
    String stranger = SigningKey.generate("example.com/audit").verifierKey();
    assertThat(open(builder -> builder.verifyWith(stranger)).ledger().verify().intact()).isFalse();
  }

  @Test
  void signingCanBeginLateAndItsKeyCanChange() {
    AuditLogger unsigned = open();
    logMany(unsigned, 2, entry -> entry);
    Checkpoint early = unsigned.ledger().seal();
    logMany(unsigned, 1, entry -> entry);

    AuditLogger first = open(builder -> builder.signWith(key));
    first.event("under.first").log();
    SigningKey newer = SigningKey.generate("example.com/audit");
    AuditLogger second = open(builder -> builder.signWith(newer, key));
    first.event("first.still.running").log();

    assertThat(second.ledger().verify(early).problems()).isEmpty();
    assertThat(second.ledger().seal().isSignedBy(newer.verifierKey())).isTrue();
    assertThat(second.admin().history())
        .extracting(record -> record.details().get("verifierKey"))
        .containsExactly(key.verifierKey(), newer.verifierKey());
    closeLoggers();
    assertThat(open(builder -> builder.signWith(newer)).ledger().verify(early).entries())
        .isEqualTo(5);
    assertThat(
            open(builder -> builder.signWith(key).verifyWith(newer.verifierKey()))
                .health()
                .problems())
        .singleElement()
        .asString()
        .contains("replaced");
  }

  @Test
  void whatALoggerWithoutTheKeyWritesIsReportedUntilItIsAdopted() {
    AuditLogger audit = open(builder -> builder.signWith(key));
    AuditLogger keyless = open();
    AuditEntry entry = keyless.event("thing.done").log();

    assertThat(keyless.health().problems()).singleElement().asString().contains("signWith");
    assertThatThrownBy(() -> keyless.admin().placeHold("case", keyless.query()))
        .isInstanceOf(KeyMissingException.class);
    assertReports(audit, Problem.Kind.FORGED, entry.id());
    assertThat(audit.ledger().readAfter(-1, 10).entries()).isEmpty();
    assertThat(audit.health().healthy()).isFalse();

    assertThat(audit.admin().adoptUnsignedEntries()).isEqualTo(1);
    assertIntact(audit);
    assertThat(audit.admin().history())
        .extracting(AuditEntry::action)
        .containsExactly("audit.signing.key", "audit.signing.adopt");
    assertThat(audit.health().healthy()).isTrue();
  }

  @Test
  void anEmptyLogVerifiesAndBadArgumentsAreRefusedByName() {
    Ledger ledger = open().ledger();
    assertThat(ledger.verify(ledger.seal()).intact()).isTrue();
    assertThat(ledger.readAfter(-1, 10).nextPosition()).isEqualTo(-1);
    assertThat(ledger.positions(List.of(UUID.randomUUID()))).isEmpty();
    assertThatThrownBy(() -> ledger.readAfter(-2, 10))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("position");
    assertThatThrownBy(() -> ledger.readAfter(7, 10))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("beyond");
    assertThatThrownBy(() -> ledger.readAfter(-1, 0))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> ledger.prove(UUID.randomUUID()))
        .isInstanceOf(InvalidArgumentException.class);
  }

  private static void follow(AuditLogger audit, List<SealedEntry> followed, BooleanSupplier more) {
    long position = followed.isEmpty() ? -1 : followed.get(followed.size() - 1).position();
    while (true) {
      boolean last = !more.getAsBoolean();
      FeedPage page = audit.ledger().readAfter(position, 37);
      followed.addAll(page.entries());
      position = page.nextPosition();
      if (last && page.entries().isEmpty()) {
        return;
      }
    }
  }

  @Test
  void theProgressOfACheckSinceACheckpointStartsThere() {
    AuditLogger audit = open();
    logMany(audit, 3, entry -> entry);
    Checkpoint kept = audit.ledger().seal();
    logMany(audit, 2, entry -> entry);
    List<String> heard = new ArrayList<>();

    audit.ledger().verifySince(kept, (positions, total) -> heard.add(positions + " of " + total));

    assertThat(heard).containsExactly("3 of 5", "5 of 5");
  }
}
