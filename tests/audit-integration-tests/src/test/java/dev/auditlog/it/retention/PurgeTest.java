package dev.auditlog.it.retention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.sealing.CheckpointPublisher;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.sealing.SealingRights;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.retention.Hold;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("faults")
class PurgeTest extends OnEachDatabase {
  private static final Retention WEEK = Retention.keep(Period.ofDays(7));

  private final SigningKey key = SigningKey.generate("example.com/audit");

  @Test
  void aPurgeThatLeavesHolesVerifiesAndTheFeedCountsWhatWent() {
    AuditLogger audit =
        open(builder -> builder.signWith(key).retention(WEEK.forTenant("kept", Period.ofYears(1))));
    List<AuditEntry> entries =
        audit.logAll(
            IntStream.range(0, 4500)
                .mapToObj(i -> audit.event("e").tenant(i % 1000 == 7 ? "kept" : "brief").build())
                .toList());
    Checkpoint before = audit.ledger().seal();
    clock.advance(Duration.ofDays(8));

    assertThat(audit.admin().purge()).isEqualTo(4495);
    assertThat(audit.admin().purge()).isZero();
    assertThat(database.count("audit_entry")).isEqualTo(5);
    assertThat(audit.ledger().verify(before).problems()).isEmpty();
    List<AuditEntry> records = audit.admin().history(1, 10);
    assertThat(records)
        .hasSizeGreaterThan(1)
        .allMatch(record -> record.action().equals("audit.purge"));
    assertThat(records.get(0).detailsJson())
        .contains("\"default\":\"P7D\"", "\"kept\":\"P1Y\"", "[[1,7],[9,1007]");
    FeedPage page = audit.ledger().readAfter(-1, 100);
    assertThat(page.entries())
        .extracting(SealedEntry::position)
        .containsExactly(8L, 1008L, 2008L, 3008L, 4008L);
    assertThat(page.expired()).isEqualTo(4495);
    assertThat(audit.ledger().prove(entries.get(7).id()).isValid(key.verifierKey())).isTrue();
    assertThatThrownBy(() -> audit.ledger().prove(entries.get(8).id()))
        .isInstanceOf(InvalidArgumentException.class);
  }

  @Test
  void whollyPurgedSegmentsShrinkWhileOldCheckpointsAndOtherProofsStillCheck() {
    AuditLogger audit =
        open(builder -> builder.retention(WEEK.forTenant("kept", Period.ofYears(1))));
    AuditEntry kept = audit.event("first").tenant("kept").log();
    List<Checkpoint> checkpoints = new ArrayList<>(List.of(audit.ledger().seal()));
    for (int size : new int[] {5, 1, 37, 8}) {
      logMany(audit, size, entry -> entry);
      checkpoints.add(audit.ledger().seal());
    }
    clock.advance(Duration.ofDays(8));
    AuditEntry last = audit.event("last").log();

    assertThat(audit.admin().purge()).isEqualTo(51);
    assertThat(database.count("audit_segment WHERE receipts IS NOT NULL")).isEqualTo(2);
    assertThat(database.count("audit_sealed_receipt")).isEqualTo(2);
    logMany(audit, 3, entry -> entry.at(START));
    assertThat(audit.admin().purge()).isEqualTo(3);
    assertThat(database.count("audit_segment WHERE receipts IS NOT NULL")).isEqualTo(2);
    AuditLogger fresh = open();
    for (Checkpoint checkpoint : checkpoints) {
      assertThat(fresh.ledger().verify(checkpoint).problems()).isEmpty();
      assertThat(fresh.ledger().proveExtends(checkpoint).isValid(checkpoint)).isTrue();
    }
    Checkpoint now = fresh.ledger().seal();
    assertThat(Stream.of(kept, last))
        .allMatch(entry -> fresh.ledger().prove(entry.id()).isValid(now));
  }

  @Test
  void whollyExpiredPartitionsAreDroppedWithOneRecordEach() {
    AuditLogger audit = open(builder -> builder.signWith(key).retention(WEEK));
    logMany(audit, 4100, entry -> entry);
    logMany(audit, 10, entry -> entry.at(START.plus(Duration.ofDays(20))));
    long partitions = partitions();
    clock.advance(Duration.ofDays(50));

    assertThat(audit.admin().purge()).isEqualTo(4110);
    assertThat(database.count("audit_entry")).isZero();
    assertIntact(audit);
    assertThat(audit.ledger().readAfter(-1, 10).expired()).isEqualTo(4110);
    if (partitions > 0) {
      assertThat(audit.admin().history(1, 10))
          .extracting(record -> record.details().get("count").toString())
          .containsExactly("4100", "10");
      assertThat(partitions()).isLessThan(partitions);
    }
    audit.event("backdated").at(START).log();
    assertThat(audit.admin().purge()).isEqualTo(1);
    assertIntact(open(builder -> builder.signWith(key)));
  }

  @Test
  void nothingGoesOnTheWordOfARewrittenSegmentAndAllElseDoes() {
    AuditLogger audit = open(builder -> builder.retention(WEEK));

    for (int segment = 0; segment < 3; segment++) {
      logMany(audit, 5, entry -> entry);
      audit.ledger().seal();
    }
    byte[] bytes =
        (byte[])
            database
                .select("SELECT receipts FROM audit_segment WHERE first_position = 5")
                .get(0)
                .get("receipts");
    int end = bytes.length - 4;
    bytes[end - 1]++;
    ByteBuffer.wrap(bytes).putInt(end, Bytes.crc(bytes, 0, end));
    database.update("UPDATE audit_segment SET receipts = ? WHERE first_position = 5", bytes);
    clock.advance(Duration.ofDays(50));

    assertThat(audit.admin().purge()).isEqualTo(10);
    assertThat(database.count("audit_entry")).isEqualTo(5);
    assertThat(audit.health().problems()).singleElement().asString().contains("evidence");
  }

  @Test
  void aDropThatMeetsAReaderIsTriedAgain() {
    AuditStore store = JdbcAuditStore.connect(database.url());
    List<Object> drops = new ArrayList<>();
    InvocationHandler firstMeetsReader =
        (proxy, method, arguments) -> {
          if (!method.getName().equals("dropPartition")) {
            return method.invoke(store, arguments);
          }
          try (Connection reader = database.connect();
              Statement statement = reader.createStatement()) {
            reader.setAutoCommit(!drops.isEmpty());
            statement.execute("SELECT COUNT(*) FROM audit_entry");
            drops.add(method.invoke(store, arguments));
            return drops.get(drops.size() - 1);
          }
        };
    AuditLogger audit =
        open(
            (AuditStore)
                Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {AuditStore.class},
                    firstMeetsReader),
            builder -> builder.retention(WEEK));
    logMany(audit, 5, entry -> entry);
    clock.advance(Duration.ofDays(20));

    assertThat(audit.admin().purge()).isEqualTo(5);
    assertThat(drops).isEqualTo(partitions() > 0 ? List.of(false, true) : List.of());
    assertIntact(audit);
  }

  @Test
  void anEntryThatIsLoggedAgainAfterAPurgeAndAChangeOfPolicyVerifies() {
    AuditLogger brief =
        open(builder -> builder.retention(WEEK.forTenant("kept", Period.ofYears(1))));
    brief.event("neighbour").tenant("kept").log();
    AuditEntry entry = brief.event("paid").at(START).sourceId("pay_1").log();
    clock.advance(Duration.ofDays(8));
    assertThat(brief.admin().purge()).isEqualTo(1);

    AuditLogger patient = open();
    assertThat(patient.event("paid").at(START).sourceId("pay_1").log()).isEqualTo(entry);
    assertIntact(patient);
    assertThat(patient.ledger().positions(List.of(entry.id()))).containsEntry(entry.id(), 3L);
  }

  @Test
  void aHoldKeepsEntriesReadableOnEveryNodeUntilItIsReleased() {
    AuditLogger audit = open(builder -> builder.retention(WEEK));
    AuditLogger other = open(builder -> builder.retention(WEEK));
    AuditEntry held = audit.event("Paid").tenant("a").actor("usr_7").detail("sum", 5).log();
    audit.event("Paid").tenant("a").actor("usr_7").detail("sum", 6).log();
    audit.event("Paid").tenant("a").log();
    clock.advance(Duration.ofDays(60));
    assertThat(other.query().count()).isZero();

    AuditQuery query =
        audit
            .query()
            .tenant("a")
            .actor("usr_7", "usr_8")
            .detail("/sum", 5)
            .search("PAID")
            .actionStartsWith("P")
            .on(LocalDate.of(2026, 2, 20));
    try (AuditContext.Scope scope = AuditContext.empty().withActor("counsel").open()) {
      audit.admin().placeHold("case 1", query);
    }
    audit.admin().placeHold("case 1", query);
    assertThatThrownBy(() -> other.admin().placeHold("case 1", other.query()))
        .isInstanceOf(InvalidArgumentException.class);
    assertThat(other.admin().purge()).isEqualTo(2);
    assertThat(other.query().list()).containsExactly(held);
    assertThat(other.admin().holds()).extracting(Hold::name).containsExactly("case 1");

    other.admin().releaseHold("case 1");
    assertThat(audit.query().count()).isZero();
    assertThatThrownBy(() -> audit.admin().releaseHold("case 1"))
        .isInstanceOf(InvalidArgumentException.class);
    assertThat(audit.admin().purge()).isEqualTo(1);
    assertThat(audit.admin().history())
        .extracting(AuditEntry::action)
        .containsExactly("audit.hold.place", "audit.purge", "audit.hold.release", "audit.purge");
    assertThat(audit.admin().history().get(0).actorId()).isEqualTo("counsel");
    assertIntact(audit);
  }

  @Test
  void aHoldFromAnotherNodeBeatsAPurgeThatIsUnderWay() {
    AuditLogger counsel = open(builder -> builder.retention(WEEK));
    AuditLogger purging =
        open(
            builder ->
                builder
                    .retention(WEEK)
                    .archive(
                        batch -> counsel.admin().placeHold("case", counsel.query().tenant("a"))));
    List<AuditEntry> held = logMany(purging, 3, entry -> entry.tenant("a"));
    logMany(purging, 4, entry -> entry.tenant("b"));
    clock.advance(Duration.ofDays(60));

    assertThat(purging.admin().purge()).isEqualTo(4);
    assertThat(purging.query().oldestFirst().list()).isEqualTo(held);
    assertIntact(purging);
  }

  @Test
  void theArchiveGetsEntriesFirstAndItsFailureRemovesNothing() {
    List<AuditEntry> archived = new ArrayList<>();
    AtomicBoolean failing = new AtomicBoolean(true);
    AuditLogger audit =
        open(
            builder ->
                builder
                    .retention(WEEK)
                    .encrypt(MasterKey.of("m1", new byte[32]), EncryptedField.IP)
                    .archive(
                        batch -> {
                          if (failing.get()) {
                            throw new IOException("cannot keep " + batch.get(0).ip());
                          }
                          assertThat(database.count("audit_entry")).isEqualTo(40);
                          archived.addAll(batch);
                        }));
    List<AuditEntry> entries = logMany(audit, 40, entry -> entry.ip("203.0.113.7"));
    clock.advance(Duration.ofDays(60));

    assertThatThrownBy(() -> audit.admin().purge())
        .hasMessageContaining("archive failed")
        .hasMessageNotContaining("203.0")
        .hasNoCause();
    assertThat(database.count("audit_entry")).isEqualTo(40);
    failing.set(false);
    assertThat(audit.admin().purge()).isEqualTo(40);
    assertThat(archived).isEqualTo(entries);
    assertIntact(audit);
  }

  @Test
  void twoNodesPurgeSideBySideWhileAThirdVerifiesAndFollows() {
    List<AuditLogger> nodes =
        Stream.generate(() -> open(builder -> builder.retention(WEEK))).limit(3).toList();
    List<AuditEntry> entries = logMany(nodes.get(0), 5000, entry -> entry);
    clock.advance(Duration.ofDays(8));
    AtomicLong removed = new AtomicLong();
    CountDownLatch purging = new CountDownLatch(2);

    together(
        3,
        node -> {
          AuditLogger audit = nodes.get(node);
          if (node < 2) {
            try {
              removed.addAndGet(audit.admin().purge());
            } finally {
              purging.countDown();
            }
          }
          do {
            assertIntact(audit);
            assertThat(audit.ledger().readAfter(-1, 100).nextPosition()).isPositive();
            for (int i = 0; i < 5000; i += 1000) {
              UUID id = entries.get(i).id();
              assertThat(catchThrowable(() -> audit.ledger().prove(id)))
                  .matches(fault -> fault == null || fault instanceof InvalidArgumentException);
            }
          } while (purging.getCount() > 0);
        });
    assertThat(removed).hasValue(5000);
  }

  @Test
  void aHoldOnDetailsKeepsWhatItCannotSeeIntoOnceTheyAreEncrypted() {
    AuditLogger plain = open(builder -> builder.retention(WEEK));
    plain.admin().placeHold("case", plain.query().tenant("a").detail("/case", "7"));
    AuditLogger audit =
        open(
            builder ->
                builder
                    .retention(WEEK)
                    .encrypt(MasterKey.of("m1", new byte[32]), EncryptedField.DETAILS));
    AuditEntry held = audit.event("filed").tenant("a").detail("case", "7").log();
    audit.event("filed").tenant("b").detail("case", "7").log();
    audit.event("no.details").tenant("a").log();
    clock.advance(Duration.ofDays(8));

    assertThat(audit.admin().purge()).isEqualTo(2);
    assertThat(audit.query().list()).containsExactly(held);
  }

  @Test
  void aHistoryRecordFromALaterVersionStopsPurgingButNotSealing() {
    AuditStore store = JdbcAuditStore.connect(database.url());
    AuditLogger audit = open(store, builder -> builder.retention(WEEK));
    TrustedKeys none = TrustedKeys.of(List.of(), List.of());
    LedgerTracker tracker = new LedgerTracker(store, none, null);
    HealthStatus status = new HealthStatus();
    new Sealer(
            store,
            new SealingRights(none, false),
            tracker,
            clock,
            status,
            new CheckpointPublisher(store::sync, tracker, status, null))
        .record(new HistoryEvent("audit.hold.of.a.new.kind", null, null, Map.of()));
    audit.event("old").log();
    clock.advance(Duration.ofDays(60));

    assertThatThrownBy(() -> audit.admin().purge()).hasMessageContaining("later version");
    assertThat(audit.ledger().verify())
        .matches(Verification::intact)
        .extracting(Verification::entries)
        .isEqualTo(1L);
  }

  private long partitions() {
    return switch (engine) {
      case POSTGRESQL -> database.count("pg_inherits WHERE inhparent = 'audit_entry'::regclass");
      case MARIADB, MYSQL ->
          database.count(
              "information_schema.partitions WHERE table_schema = DATABASE() AND table_name = 'audit_entry'");
      default -> 0;
    };
  }
}
