package dev.auditlog.it.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.internal.totals.TotalsCheck;
import dev.auditlog.internal.totals.TotalsUpkeep;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.it.WatchedStore;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Problem;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Rounds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The cached totals, in leaves so small that a few entries make a deep tree. */
@Tag("faults")
class TotalsTest extends OnEachDatabase {
  private static final int LEAF_ROWS = 12;
  private static final List<String> TABLE_GETTERS =
      List.of("entries", "receipts", "ledger", "totals");

  private final CountModel model = new CountModel(Long.getLong("audit.seed", 17), clock);
  private AuditLogger audit;
  private TotalsUpkeep upkeep;

  @BeforeEach
  void openTheLog() {
    AuditStore store = JdbcAuditStore.connect(database.url());
    audit =
        open(
            store,
            builder -> builder.retention(Retention.keep(CountModel.KEPT)).backgroundPurge(false));
    upkeep = new TotalsUpkeep(store, clock, LEAF_ROWS);
  }

  @Test
  void countsStayExactThroughAnyOrderOfEvents() {
    fill(1800);
    for (int step = 0; step < Integer.getInteger("audit.steps", 60); step++) {
      int event = model.random.nextInt(10);
      switch (event) {
        case 0 -> model.log(audit, 1 + model.random.nextInt(3), 35);
        case 1 -> model.log(audit, 60, 1);
        case 2 -> audit.ledger().seal();
        case 3 -> clock.advance(Duration.ofHours(model.random.nextInt(40)));
        case 4 -> assertThat(audit.admin().purge()).isEqualTo(model.purge());
        case 5 -> toggleHold(model.tenant());
        default -> {
          clock.advance(Duration.ofMinutes(3));
          upkeep.round();
        }
      }
      model.check(audit, "step " + step + ", event " + event);
    }
    assertIntact(audit);
  }

  @Test
  void writersPurgesAndTwoKeepersRaiseNoFalseAlarm() {
    fill(600);
    AuditStore otherStore = JdbcAuditStore.connect(database.url());
    AuditLogger other = open(otherStore, builder -> builder);
    TotalsUpkeep otherUpkeep = new TotalsUpkeep(otherStore, clock, LEAF_ROWS);
    AtomicBoolean done = new AtomicBoolean();
    together(
        4,
        thread -> {
          try {
            for (int round = 0; !done.get() && (thread > 0 || round < 25); round++) {
              switch (thread) {
                case 0 -> {
                  model.log(audit, 5, 30);
                  other.event("late").at(model.time(29)).tenant("gone").related("order", "1").log();
                  other.admin().deleteTenant("gone");
                  clock.advance(Duration.ofMinutes(5));
                  model.check(audit, "round " + round);
                }
                case 1 -> upkeep.round();
                case 2 -> otherUpkeep.round();
                default -> assertIntact(other);
              }
            }
          } finally {
            done.set(true);
          }
        });
    assertIntact(audit);
  }

  @Test
  void anEntryThatComesAndGoesAtAnyStepOfACheckRaisesNoFalseAlarm() {
    Instant time = logMany(audit, 5, entry -> entry).get(0).occurredAt();
    audit.ledger().seal();
    try (AuditStore store = JdbcAuditStore.connect(database.url())) {
      for (boolean countedAgain : List.of(false, true)) {
        int step = 0;
        while (checkWhileAnEntryComesAndGoes(store, time, ++step, countedAgain)) {
          assertThat(step).isLessThan(200);
        }
        assertThat(step).isGreaterThan(5);
      }
    }
  }

  /**
   * It comes as the check begins to count, and goes so many calls later. False if that is never.
   */
  private boolean checkWhileAnEntryComesAndGoes(
      AuditStore store, Instant time, int step, boolean countedAgain) {
    upkeep.rebuild();
    AtomicInteger calls = new AtomicInteger(-1);
    AuditStore watched =
        WatchedStore.of(
            store,
            call -> {
              if (call.equals("select") && calls.compareAndSet(-1, 0)) {
                audit.event("late").at(time).tenant("gone").log();
                audit.ledger().seal();
              } else if (calls.get() >= 0
                  && !TABLE_GETTERS.contains(call)
                  && calls.incrementAndGet() == step) {
                audit.admin().deleteTenant("gone");
                if (countedAgain) {
                  upkeep.rebuild();
                }
              }
            });
    assertThat(new TotalsCheck(watched).faults()).as("gone at step %d", step).isEmpty();
    audit.admin().deleteTenant("gone");
    return calls.get() >= step;
  }

  @Test
  void countsComeFromTheCacheAndAnyEditOfItShows() {
    fill(200);
    List<Object> names =
        database.select("SELECT name FROM audit_total WHERE name <> 'lock'").stream()
            .map(row -> row.get("name"))
            .toList();
    for (String part : List.of("root", "-j-", "-c-", "-k-")) {
      Object name =
          names.stream().filter(each -> each.toString().contains(part)).findFirst().orElseThrow();
      Object content =
          database
              .select("SELECT content FROM audit_total WHERE name = ?", name)
              .get(0)
              .get("content");
      database.update(
          "UPDATE audit_total SET content = ? WHERE name = ?", new byte[] {1, 2, 3}, name);
      assertOnlyDerivedDamage();
      model.check(audit, "with " + part + " edited");
      database.update("UPDATE audit_total SET content = ? WHERE name = ?", content, name);
      assertIntact(audit);
    }
    database.update("DELETE FROM audit_total WHERE name = 'root'");
    assertOnlyDerivedDamage();
    audit.admin().rebuild();
    assertIntact(audit);

    upkeep.rebuild();
    database.update("DELETE FROM audit_entry WHERE action = 'a1'");
    assertThat(audit.query().from(Instant.EPOCH).count())
        .as("cached")
        .isGreaterThan(audit.query().list().size());
  }

  @Test
  void aCacheThatWasMadeFromOtherRowsShowsAndIsMended() {
    fill(120);
    database.update("UPDATE audit_entry SET action = 'hidden' WHERE action = 'a1'");
    upkeep.rebuild();
    database.update("UPDATE audit_entry SET action = 'a1' WHERE action = 'hidden'");
    assertOnlyDerivedDamage();

    audit.admin().rebuild();

    assertIntact(audit);
    model.check(audit, "mended");
  }

  @Test
  void anEditOfTheRelatedIndexShowsAndIsMended() {
    List<AuditEntry> lines =
        logMany(audit, 3, entry -> entry.tenant("a").related("order", "1").related("shop", "2"));
    AuditEntry unrelated = audit.event("other").tenant("a").log();
    for (String edit :
        List.of(
            "DELETE FROM audit_related",
            "UPDATE audit_related SET entry_tenant = 'b'",
            "INSERT INTO audit_related SELECT DISTINCT resource_hash, occurred_at, id, tenant FROM audit_related, audit_entry WHERE action = 'other'")) {
      database.update(edit);
      assertOnlyDerivedDamage();
      assertThat(audit.query().involving("order", "1").list()).doesNotContain(unrelated);
      audit.admin().rebuild();
      assertIntact(audit);
      assertThat(audit.query().tenant("a").involving("order", "1").oldestFirst().list())
          .isEqualTo(lines);
    }
  }

  @Test
  void removedEntriesLeaveNothingInEither() throws IOException {
    fill(150);
    logMany(
        audit,
        20,
        entry ->
            entry
                .tenant("leaving")
                .actor("leaving person")
                .related("order", "1")
                .at(model.time(20)));
    logMany(
        audit,
        20,
        entry ->
            entry
                .tenant("expiring")
                .related("order", "2")
                .at(model.time(1).minus(Duration.ofDays(28))));
    audit.ledger().seal();
    upkeep.rebuild();
    assertThat(cachedText()).contains("leaving person", "expiring");

    audit.admin().deleteTenant("leaving");
    assertThat(cachedText()).doesNotContain("leaving");
    assertThat(database.count("audit_related")).isEqualTo(20);

    upkeep.rebuild();
    clock.advance(Duration.ofDays(3));
    audit.admin().purge();
    assertThat(cachedText()).contains("org_1").doesNotContain("expiring");

    // Far enough for whole partitions to go.
    logMany(audit, 5, entry -> entry.related("order", "3"));
    clock.advance(Duration.ofDays(100));
    audit.admin().purge();
    assertThat(cachedText()).isEmpty();
    assertThat(database.count("audit_related")).isZero();
    assertIntact(audit);
  }

  @Test
  void theBackgroundFillsTheCacheUnaskedAndAcknowledgedDamageLeavesIt() {
    logMany(audit, 100, entry -> entry.related("order", "1"));
    audit.event("lost").related("order", "1").log();
    audit.ledger().seal();
    Rounds.count(audit);
    assertThat(database.count("audit_total")).isEqualTo(3);
    database.update("DELETE FROM audit_entry WHERE action = 'lost'");

    audit.admin().acknowledge(audit.ledger().verify(), "a slip");

    assertThat(audit.query().count()).isEqualTo(100);
    assertIntact(audit);
    assertThat(audit.health().notices()).noneMatch(notice -> notice.startsWith("totals"));
  }

  private void fill(int entries) {
    model.log(audit, entries, 29);
    audit.ledger().seal();
    upkeep.rebuild();
  }

  private void toggleHold(String tenant) {
    if (model.heldTenants.remove(tenant)) {
      audit.admin().releaseHold(tenant);
    } else {
      model.heldTenants.add(tenant);
      audit.admin().placeHold(tenant, audit.query().tenant(tenant));
    }
  }

  private void assertOnlyDerivedDamage() {
    assertThat(audit.ledger().verify().problems())
        .isNotEmpty()
        .allMatch(problem -> problem.kind() == Problem.Kind.DERIVED);
  }

  private String cachedText() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Map<String, Object> row :
        database.select("SELECT content FROM audit_total WHERE name NOT IN ('root', 'lock')")) {
      try (InputStream in =
          new InflaterInputStream(new ByteArrayInputStream((byte[]) row.get("content")))) {
        text.append(new String(in.readAllBytes(), UTF_8));
      }
    }
    return text.toString();
  }

  @Test
  void withoutTheRelatedIndexItsEntriesAreNotRemoved() {
    audit.event("line").tenant("a").related("order", "1").log();
    database.update("ALTER TABLE audit_related RENAME TO related_away");
    Rounds.maintain(audit);

    assertThatThrownBy(() -> audit.admin().deleteTenant("a")).hasMessageContaining("audit_related");
    assertThat(database.count("audit_entry")).isOne();
  }
}
