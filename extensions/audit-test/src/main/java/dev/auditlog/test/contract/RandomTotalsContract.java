package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.retention.Retention;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Totals and statistics stay those of a plain count while entries come late, expire, are held and
 * are purged.
 */
abstract class RandomTotalsContract extends ContractGroup {
  /** Enough for a few spans of cached totals. */
  private static final int ENTRIES = Integer.getInteger("audit.contract.entries", 8500);

  private static final int QUERIES_A_STEP = 4;

  private final List<AuditEntry> stored = new ArrayList<>();
  private final Map<String, Predicate<AuditEntry>> holds = new HashMap<>();
  private int logged;

  RandomTotalsContract(AuditStoreContract contract) {
    super(contract);
  }

  @Override
  AuditLogger.Builder settings(AuditLogger.Builder builder) {
    return builder
        .backgroundPurge(false)
        .retention(
            Retention.keep(Duration.ofDays(120))
                .forTenant("T", Duration.ofDays(100))
                .forModule("a", Duration.ofDays(150)));
  }

  @Test
  void totalsAgreeWithTheModel() {
    RandomLog random = new RandomLog(RandomQueriesContract.SEED, hasLaterFields());
    clock.set(Instant.parse("2026-04-07T00:00:00Z"));
    log(random, ENTRIES);
    rebuild();
    compare(random, "at first");
    log(random, 1);
    compare(random, "with a late entry");
    audit().ledger().seal();
    compare(random, "with that entry sealed");
    rebuild();
    clock.advance(Duration.ofDays(24));
    compare(random, "with some expired");
    hold(
        "by actor",
        audit().query().actor("a", "10"),
        e -> "a".equals(e.actorId()) || "10".equals(e.actorId()));
    compare(random, "under a hold");
    hold(
        "by text",
        audit().query().credential("t").except(audit().query().ip("T")),
        e -> "t".equals(e.credential()) && !"T".equals(e.ip()));
    compare(random, "under two holds");
    purge();
    compare(random, "after a purge");
    rebuild();
    audit().admin().releaseHold("by actor");
    holds.remove("by actor");
    compare(random, "after a release");
    purge();
    log(random, 2);
    compare(random, "at last");
  }

  private void log(RandomLog random, int entries) {
    stored.addAll(
        audit()
            .logAll(
                Stream.generate(() -> random.entry(audit(), logged++)).limit(entries).toList()));
  }

  private void rebuild() {
    if (hasLaterFields()) {
      audit().admin().rebuild();
    }
  }

  private void hold(String name, AuditQuery query, Predicate<AuditEntry> meaning) {
    audit().admin().placeHold(name, query);
    holds.put(name, meaning);
  }

  private void purge() {
    long expired = stored.stream().filter(entry -> !isVisible(entry)).count();
    assertThat(audit().admin().purge()).as("purged").isPositive().isEqualTo(expired);
    stored.removeIf(entry -> !isVisible(entry));
  }

  private boolean isVisible(AuditEntry entry) {
    int ofTenant = "T".equals(entry.tenant()) ? 100 : 120;
    Instant cutoff =
        clock.instant().minus(Duration.ofDays("a".equals(entry.module()) ? 150 : ofTenant));
    return !entry.occurredAt().isBefore(cutoff)
        || holds.values().stream().anyMatch(hold -> hold.test(entry));
  }

  private void compare(RandomLog random, String when) {
    for (int i = 0; i < QUERIES_A_STEP; i++) {
      ZoneId zone = random.zone();
      AuditQuery query = audit().query().zone(zone);
      Stream<AuditEntry> model = stored.stream().filter(this::isVisible);
      StringJoiner text = new StringJoiner(", ", when + ", in " + zone + ": ", "");
      for (int filters = Math.min(i, 1 + random.below(2)); filters > 0; filters--) {
        RandomLog.Filter filter = random.countable(zone);
        query = filter.call().apply(query, audit().query());
        model = model.filter(filter.meaning());
        text.add(filter.text());
      }
      List<AuditEntry> expected = model.toList();
      try {
        assertThat(query.count()).isEqualTo(expected.size());
        assertThat(query.page(1, 1).total()).isEqualTo(expected.size());
        if (i % 2 == 0) {
          RandomQueriesContract.compareCounts(query.statistics(), expected, zone);
        }
      } catch (AssertionError e) {
        throw new AssertionError(text + e.getMessage(), e);
      }
    }
  }
}
