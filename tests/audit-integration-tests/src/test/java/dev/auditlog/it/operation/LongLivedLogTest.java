package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.Backup;
import dev.auditlog.it.WatchedStore;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.HistorySummary;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.retention.Hold;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What is read and written, counted in calls and bytes, as a log's past grows. */
@Tag("faults")
class LongLivedLogTest extends InOperation {
  private final List<String> calls = new CopyOnWriteArrayList<>();

  @Test
  void aLongPolicyIsRecordedOnce() {
    Retention retention =
        IntStream.range(0, 200)
            .boxed()
            .reduce(WEEK, (rules, i) -> rules.forTenant("org_" + i, Period.ofDays(9)), (a, b) -> b);
    for (int run = 0; run < 2; run++) {
      AuditLogger audit = open(builder -> builder.retention(retention));
      audit.event("old").at(Instant.EPOCH).log();
      assertThat(audit.admin().purge()).isOne();
    }

    List<AuditEntry> records = open().admin().history();
    assertThat(records.get(0).detailsJson()).contains("\"org_199\":\"P9D\"");
    assertThat(records.get(1).detailsJson())
        .hasSizeLessThan(200)
        .contains((String) records.get(0).details().get("policyId"));
  }

  @Test
  void aStartReadsTheSummaryInPlaceOfTheRecordsAndVerifyChecksIt() {
    AuditLogger audit = open(this::usual);
    visit(audit, "ada").log();
    audit.admin().forget("org_1", "ada");
    IntStream.range(0, 120)
        .forEach(i -> audit.admin().placeHold("case " + i, audit.query().actor("usr_" + i)));
    List<Hold> holds = audit.admin().holds();
    closeLoggers();

    AuditLogger restarted = watched(this::usual);

    assertThat(calls).doesNotContain("historyAfter");
    assertThat(restarted.admin().holds()).isEqualTo(holds);
    assertThat(restarted.query().first().orElseThrow().erased()).containsExactly("actorName");
    assertIntact(restarted);
    database.update("DELETE FROM audit_history WHERE number = 50");
    assertThat(restarted.ledger().verify().intact()).isFalse();
  }

  @Test
  void aForgedSummaryIsPassedOverOnASignedLogAndReportedWithNoKey() {
    AuditLogger audit = open(this::usual);
    IntStream.range(0, 40)
        .forEach(i -> audit.admin().placeHold("case " + i, audit.query().actor("usr_" + i)));
    closeLoggers();
    try (AuditStore store = JdbcAuditStore.connect(database.url())) {
      TrustedKeys none = TrustedKeys.of(List.of(), List.of());
      History real = new LedgerTracker(store, none, null).current().history();
      History forged =
          new History(
              real.size(),
              real.hash(),
              Map.of(),
              real.purges(),
              real.own(),
              real.erasures(),
              real.signingKeys(),
              real.recovery(),
              true);
      new HistorySummary(store, none).saveIfDue(new LedgerState(LedgerState.EMPTY.head(), forged));
    }

    assertThat(open(this::usual).admin().holds()).hasSize(40);
    assertThat(open().ledger().verify().problems()).singleElement().asString().contains("summary");
  }

  @Test
  void verifyingSkipsWhatWasPurgedAndStillChecksOldCheckpoints() {
    AuditLogger audit = open(this::usual);
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (int segment = 0; segment < 200; segment++) {
      logMany(audit, 7, entry -> entry);
      checkpoints.add(audit.ledger().seal());
    }
    clock.advance(Duration.ofDays(8));
    audit.event("young").log();
    assertThat(audit.admin().purge()).isEqualTo(1400);
    AuditLogger auditor = watched(builder -> builder.verifyWith(key.verifierKey()));

    assertThat(auditor.ledger().verify())
        .matches(Verification::intact)
        .extracting(Verification::entries)
        .isEqualTo(1L);

    assertThat(calls).filteredOn("segmentsFrom"::equals).hasSizeLessThan(6);
    assertThat(calls).filteredOn("segmentAt"::equals).hasSizeLessThan(20);
    assertThat(Stream.of(0, 99, 199).map(checkpoints::get))
        .allMatch(kept -> auditor.ledger().verify(kept).intact());
    database.update("DELETE FROM audit_segment WHERE first_position = 1023");
    assertThat(auditor.ledger().verify().intact()).isFalse();
  }

  @Test
  void verifySinceReadsOnlyLaterEntries() {
    AuditLogger audit = open(this::usual);
    visit(audit, "early").log();
    audit.admin().placeHold("early", audit.query().actor("nobody"));
    clock.advance(Duration.ofHours(1));
    logMany(audit, 50, entry -> entry);
    Backup backup = Backup.of(database);
    Checkpoint kept = audit.ledger().seal();
    assertThat(audit.ledger().verifySince(kept))
        .matches(Verification::intact)
        .extracting(Verification::entries)
        .isEqualTo(0L);
    clock.advance(Duration.ofHours(1));
    AuditEntry later = visit(audit, "later").log();
    audit.admin().placeHold("later", audit.query().actor("nobody"));
    database.update("DELETE FROM audit_entry WHERE actor_id = 'early'");

    assertThat(audit.ledger().verifySince(kept))
        .matches(Verification::intact)
        .extracting(Verification::entries)
        .isEqualTo(1L);

    database.update("UPDATE audit_entry SET action = 'other' WHERE actor_id = 'later'");
    AuditEntry forged = open().event("forged").log();
    database.update("DELETE FROM audit_receipt");
    assertThat(audit.ledger().verifySince(kept).problems())
        .extracting(problem -> problem.entryId().orElseThrow())
        .containsExactly(later.id(), forged.id());
    Checkpoint newest = audit.ledger().seal();
    closeLoggers();
    backup.restore();
    assertThat(open(this::usual).ledger().verifySince(newest).problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.INCONSISTENT);
  }

  @Test
  void manyRulesAndHoldsGiveEveryKindOfQueryTheSameEntries() {
    Retention retention =
        IntStream.range(0, 60)
            .boxed()
            .reduce(
                WEEK.forModule("LONG", Period.ofDays(25)),
                (rules, i) -> rules.forTenant("org_" + i, Period.ofDays(1 + i % 20)),
                (a, b) -> b);
    AuditLogger audit = open(builder -> builder.retention(retention));
    IntStream.range(0, 30)
        .forEach(
            i ->
                audit
                    .admin()
                    .placeHold(
                        "case " + i,
                        (i % 2 == 0 ? audit.query().tenant("org_" + i) : audit.query())
                            .actor("usr_" + i % 7)));
    Random random = new Random(14);
    List<AuditEntry> all =
        audit.logAll(
            IntStream.range(0, 600)
                .mapToObj(
                    i ->
                        audit
                            .event("e")
                            .tenant("org_" + random.nextInt(70))
                            .actor("usr_" + random.nextInt(20))
                            .module(i % 9 == 0 ? "LONG" : null)
                            .at(START.minus(Duration.ofHours(600 - i)))
                            .build())
                .toList());
    audit.admin().purge();
    List<AuditEntry> kept = open().query().list();
    audit.logAll(all);

    assertThat(kept).hasSizeBetween(100, 500);
    assertThat(audit.query().list()).isEqualTo(kept);
    assertThat(audit.query().scroll(10).entries()).isEqualTo(kept.subList(0, 10));
    assertThat(audit.query().page(1, 5).total()).isEqualTo(kept.size());
    for (int i = 0; i < 70; i++) {
      String tenant = "org_" + i;
      assertThat(audit.query().tenant(tenant).list())
          .isEqualTo(kept.stream().filter(entry -> tenant.equals(entry.tenant())).toList());
    }
    assertThat(audit.query().actor("usr_1", "usr_9").count())
        .isEqualTo(
            kept.stream()
                .filter(entry -> Set.of("usr_1", "usr_9").contains(entry.actorId()))
                .count());
  }

  @Test
  void aSegmentThatIsSkippedVouchesForNoRow() {
    AuditLogger audit = open(this::usual);
    for (int size : new int[] {200, 1, 200}) {
      logMany(audit, size, entry -> entry);
      audit.ledger().seal();
    }
    Segment real;
    try (AuditStore store = JdbcAuditStore.connect(database.url())) {
      real = store.read(tables -> tables.ledger().segmentAt(201)).orElseThrow();
    }
    clock.advance(Duration.ofDays(8));
    assertThat(audit.admin().purge()).isEqualTo(401);
    Checkpoint kept = audit.ledger().seal();
    AuditEntry forged = open().event("forged").log();

    for (boolean withTheSealedHash : new boolean[] {false, true}) {
      try (AuditStore store = JdbcAuditStore.connect(database.url())) {
        Row row =
            store
                .read(
                    tables ->
                        tables.entries().find(List.of(EntryKey.of(forged.id()).orElseThrow())))
                .get(0);
        byte[] hash =
            withTheSealedHash
                ? SegmentContent.read(real).orElseThrow().hashes().get(0)
                : Leaves.hash(row);
        Receipt receipt =
            Receipts.of(
                RowLocator.receiptOf(row),
                List.of(new EncodedRow(row, hash, List.of(), List.of())),
                null);
        database.update("DELETE FROM audit_sealed_receipt");
        store.transaction(
            tables -> {
              tables.receipts().markSealed(List.of(receipt.id()), 201);
              return true;
            });
        database.update(
            "UPDATE audit_segment SET receipts = ? WHERE first_position = 201",
            (Object) SegmentContent.of(List.of(receipt)).bytes());
      }

      assertThat(Stream.of(audit.ledger().verify(kept), audit.ledger().verifySince(kept)))
          .allMatch(
              found ->
                  found.problems().stream()
                      .anyMatch(problem -> problem.entryId().equals(Optional.of(forged.id()))));
    }
  }

  private AuditLogger watched(UnaryOperator<AuditLogger.Builder> settings) {
    return open(WatchedStore.of(JdbcAuditStore.connect(database.url()), calls::add), settings);
  }
}
