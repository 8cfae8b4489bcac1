package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.it.WatchedStore;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.Verification;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Rounds;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nodes with different clocks, settings and keys, as in a rolling deploy. */
@Tag("faults")
class DeployTest extends InOperation {
  @Test
  void aNodeWhoseClockIsTenYearsAheadPurgesNothingUnasked() {
    Retention sevenYears = Retention.keep(Period.ofYears(7));
    logMany(
        open(builder -> builder.clock(Clock.systemUTC()).retention(sevenYears)), 5, entry -> entry);
    AuditLogger ahead =
        open(
            builder ->
                builder
                    .clock(Clock.offset(Clock.systemUTC(), Duration.ofDays(3653)))
                    .retention(sevenYears));

    Rounds.maintain(ahead);

    assertThat(database.count("audit_entry")).isEqualTo(5);
    assertThat(ahead.health().problems()).isEmpty();
    assertThat(ahead.health().notices())
        .singleElement()
        .asString()
        .contains("ahead of the database");
    assertThat(ahead.admin().purge()).isEqualTo(5);
  }

  @Test
  void theOldNodeLeavesWhatTheNewOneKeepsAndWhatItArchives() {
    List<AuditEntry> archived = new ArrayList<>();
    AuditLogger old = openInTestTime(builder -> builder.retention(WEEK));
    List<AuditEntry> bank = logMany(old, 3, entry -> entry.tenant("bank"));
    List<AuditEntry> shop = logMany(old, 2, entry -> entry.tenant("shop"));
    clock.advance(Duration.ofDays(8));
    AuditLogger deployed =
        openInTestTime(
            builder ->
                builder
                    .retention(WEEK.forTenant("bank", Period.ofYears(7)))
                    .archive(archived::addAll));

    Rounds.maintain(old);
    assertThat(database.count("audit_entry")).isEqualTo(5);
    Rounds.maintain(deployed);

    assertThat(archived).isEqualTo(shop);
    assertThat(deployed.query().oldestFirst().list()).isEqualTo(bank);
    assertThat(old.health().problems()).isEmpty();
    assertThat(old.health().notices()).singleElement().asString().contains("with an archive");
    assertIntact(deployed);
  }

  @Test
  void aShorterRuleTakesEffectADayAfterTheLastNodeWithTheLongerOne() {
    AuditLogger old =
        openInTestTime(builder -> builder.retention(Retention.keep(Period.ofDays(30))));
    old.event("ten.days").at(START.minus(Duration.ofDays(10))).log();
    old.event("forty.days").at(START.minus(Duration.ofDays(40))).log();
    old.close();
    AuditLogger deployed = openInTestTime(builder -> builder.retention(WEEK));

    run(deployed, 23);
    Rounds.maintain(deployed);
    assertThat(database.select("SELECT action FROM audit_entry"))
        .containsExactly(Map.of("action", "ten.days"));
    assertThat(deployed.health().notices())
        .singleElement()
        .asString()
        .contains("another retention");

    run(deployed, 2);
    Rounds.maintain(deployed);
    assertThat(database.count("audit_entry")).isZero();
    assertThat(deployed.health().notices()).isEmpty();
  }

  @Test
  void aPurgeThatIsUnderWayStopsForANodeThatStarts() {
    AtomicBoolean started = new AtomicBoolean();
    AuditLogger old =
        open(
            builder ->
                builder
                    .retention(WEEK)
                    .archive(
                        batch -> {
                          if (!started.getAndSet(true)) {
                            open(next -> next.retention(Retention.forever()));
                          }
                        }));
    logMany(old, 3, entry -> entry);
    clock.advance(Duration.ofDays(8));

    Rounds.maintain(old);

    assertThat(started).isTrue();
    assertThat(database.count("audit_entry")).isEqualTo(3);
  }

  @Test
  void aLoggerWithNoRetentionDelaysThePurgeOnlyOnceItHasLogged() {
    AuditLogger audit = open(builder -> builder.retention(WEEK));
    AuditLogger tool = open();
    audit.event("first").at(Instant.EPOCH).log();
    Rounds.maintain(tool);
    Rounds.maintain(audit);
    assertThat(database.count("audit_entry")).isZero();

    tool.event("second").at(Instant.EPOCH).log();
    tool.close();
    clock.advance(Duration.ofDays(2));
    Rounds.maintain(audit);

    assertThat(database.count("audit_entry")).isOne();
    assertThat(audit.health().notices().toString()).contains("keeps entries for ever");
  }

  @Test
  void withTheBackgroundPurgeOffOnlyTheOperatorPurges() {
    AuditLogger audit = open(builder -> builder.retention(WEEK).backgroundPurge(false));
    audit.event("old").at(Instant.EPOCH).log();

    Rounds.maintain(audit);

    assertThat(audit.health().notices()).singleElement().asString().contains("is off");
    assertThat(audit.admin().purge()).isOne();
  }

  @Test
  void aChangeOfSigningKeyCanBeRolledBack() {
    SigningKey newer = SigningKey.generate("example.com/audit");
    open(builder -> builder.signWith(key)).event("under.older").log();
    closeLoggers();
    AuditLogger changed = open(builder -> builder.signWith(newer, key));
    changed.event("under.newer").log();

    AuditLogger rolledBack = open(builder -> builder.signWith(key, newer));
    rolledBack.event("under.older.again").log();
    assertThat(feed(rolledBack)).hasSize(3);
    changed.event("by.the.node.that.still.runs").log();
    Rounds.seal(changed);

    assertThat(changed.ledger().seal().isSignedBy(key.verifierKey())).isTrue();
    assertThat(changed.health().problems()).isEmpty();
    assertThat(changed.health().notices()).singleElement().asString().contains("Keep that key");
    closeLoggers();
    AuditLogger alone = open(builder -> builder.signWith(key));
    assertThat(feed(alone)).hasSize(4);
    assertThat(acts(alone)).hasSize(3).containsOnly("audit.signing.key");
    assertIntact(alone);
  }

  @Test
  void encryptionRollsInAndOutNodeByNode() {
    AuditLogger reading = open(builder -> builder.decryptWith(MASTER));
    AuditLogger encrypting = open(builder -> builder.encrypt(MASTER, EncryptedField.ACTOR_NAME));
    List<AuditEntry> entries = List.of(visit(encrypting, "ada").log(), visit(reading, "bob").log());

    assertThat(reading.query().oldestFirst().list()).isEqualTo(entries);
    assertThat(database.count("audit_entry WHERE encrypted = 0 AND actor_id = 'bob'")).isOne();
    assertThatThrownBy(() -> reading.admin().rewrapKeys())
        .isInstanceOf(InvalidArgumentException.class);
    reading.admin().forget("org_1", "ada");
    assertThat(encrypting.query().actor("ada").first().orElseThrow().erased())
        .containsExactly("actorName");
  }

  @Test
  void aReadOnlyLoggerReadsAllAndWritesNothing(@TempDir Path directory) {
    AuditLogger audit = open(this::usual);
    AuditEntry entry = visit(audit, "ada").log();
    Checkpoint checkpoint = audit.ledger().seal();
    visit(audit, "bob").log();
    Set<String> calls = ConcurrentHashMap.newKeySet();
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    AuditLogger tool =
        open(
            WatchedStore.of(JdbcAuditStore.connect(database.url()), calls::add),
            builder ->
                usual(builder)
                    .signWith(SigningKey.generate("example.com/audit"), key)
                    .journal(directory)
                    .readOnly());

    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !before.contains(thread))
        .extracting(Thread::getName)
        .doesNotContain("audit-committer", "audit-sealer", "audit-maintenance");
    assertThat(tool.query().count()).isEqualTo(2);
    assertThat(feed(tool)).containsExactly(entry);
    assertThat(tool.ledger().prove(entry.id()).isValid(checkpoint)).isTrue();
    assertThat(tool.ledger().verify(checkpoint))
        .matches(Verification::intact)
        .extracting(Verification::unsealed)
        .isEqualTo(1L);
    clock.advance(Duration.ofDays(8));
    Stream.<Runnable>of(
            () -> tool.event("e").log(),
            () -> tool.event("e").logAsync(),
            () -> tool.admin().purge(),
            () -> tool.admin().placeHold("case", tool.query()),
            () -> tool.admin().forget("org_1", "ada"),
            () -> tool.admin().deleteTenant("org_1"),
            () -> tool.admin().rewrapKeys(),
            () -> tool.admin().adoptUnsignedEntries())
        .forEach(write -> assertThatThrownBy(write::run).hasMessageContaining("readOnly()"));
    assertThat(tool.health().problems()).isEmpty();
    tool.close();
    assertThat(calls)
        .doesNotContain("transaction", "tryAppend", "maintain", "sync", "dropPartition");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void afterDaysInWhichNoNodeRanTheFirstOneBackStillHeedsTheOthers() {
    openInTestTime(builder -> builder.retention(WEEK)).event("kept").log();
    openInTestTime(builder -> builder.retention(Retention.keep(Period.ofYears(7))));
    closeLoggers();
    clock.advance(Duration.ofDays(8));

    AuditLogger first = openInTestTime(builder -> builder.retention(WEEK));
    run(first, 11);
    Rounds.maintain(first);
    assertThat(database.count("audit_entry")).isOne();

    run(first, 2);
    Rounds.maintain(first);
    assertThat(database.count("audit_entry")).isZero();
  }

  private void run(AuditLogger audit, int hours) {
    for (int hour = 0; hour < hours; hour++) {
      clock.advance(Duration.ofHours(1));
      Rounds.announce(audit);
    }
  }

  @Test
  void aToolWithNoMaintenanceDelaysNoPurge() {
    AuditLogger node = openInTestTime(builder -> builder.retention(WEEK));
    AuditLogger tool =
        openInTestTime(builder -> builder.backgroundMaintenance(false).archive(entries -> {}));
    tool.event("old").at(START.minus(Duration.ofDays(10))).log();
    tool.close();

    Rounds.maintain(node);

    assertThat(node.health().notices()).isEmpty();
    assertThat(database.count("audit_entry")).isZero();
    assertIntact(node);
  }
}
