package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.retention.Retention;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** An expired entry is never returned, and purging removes it and nothing else. */
abstract class ExpiryContract extends ContractGroup {
  ExpiryContract(AuditStoreContract contract) {
    super(contract);
  }

  @Override
  AuditLogger.Builder settings(AuditLogger.Builder builder) {
    return builder.retention(
        Retention.keep(Duration.ofDays(30))
            .forTenant("brief", Duration.ofDays(2))
            .forTenant("lasting", Duration.ofDays(60))
            .forModule("DEBUG", Duration.ofDays(1))
            .forModule("SECURITY", Duration.ofDays(90)));
  }

  @Test
  void noFinisherSeesAnExpiredEntry() {
    AuditEntry old = event("old").actor("u", "Old Name").log();
    clock.advance(Duration.ofDays(30).minusSeconds(1));
    AuditQuery query = query();
    assertThat(query.list()).containsExactly(old);

    clock.advance(Duration.ofSeconds(2));

    assertThat(query.list()).isEmpty();
    assertThat(query.stream()).isEmpty();
    assertThat(query.first()).isEmpty();
    assertThat(query.find(old.id())).isEmpty();
    assertThat(query.count()).isZero();
    assertThat(query.page(2, 1).total()).isZero();
    assertThat(query.scroll(1).entries()).isEmpty();
    assertThat(query.partitions()).isEmpty();
    assertThat(query.latestActorName("u")).isEmpty();
    assertThat(query.statistics()).isEqualTo(query.action().statistics());
  }

  @Test
  void aRuleReplacesTheDefaultAndTheLongerOfTwoWins() {
    Map<AuditEntry, Integer> days = new LinkedHashMap<>();
    days.put(ruled(null, null), 30);
    days.put(ruled("other", "OTHER"), 30);
    days.put(ruled("brief", null), 2);
    days.put(ruled("lasting", "OTHER"), 60);
    days.put(ruled(null, "DEBUG"), 1);
    days.put(ruled("other", "SECURITY"), 90);
    days.put(ruled("brief", "DEBUG"), 2);
    days.put(ruled("brief", "SECURITY"), 90);
    days.put(ruled("lasting", "DEBUG"), 60);
    audit().logAll(days.keySet());
    Instant start = clock.instant();

    for (int day : List.of(0, 1, 2, 30, 60, 90)) {
      clock.set(start.plus(Duration.ofDays(day)).plusSeconds(1));
      List<AuditEntry> alive =
          days.keySet().stream().filter(e -> days.getOrDefault(e, 0) > day).toList();

      assertThat(audit().query().action("ruled").oldestFirst().list())
          .as("on day %d", day)
          .isEqualTo(alive);
      audit().admin().purge();
      assertThat(stored(query -> query.action("ruled")))
          .as("stored on day %d", day)
          .isEqualTo(alive);
    }
  }

  private AuditEntry ruled(@Nullable String tenant, @Nullable String module) {
    var event = audit().event("ruled");
    event = tenant == null ? event : event.tenant(tenant);
    return (module == null ? event : event.module(module)).build();
  }

  @Test
  void purgingAWholeMonthLeavesTheNextAndTakesLateEntries() {
    Instant start = clock.instant();
    audit().logAll(IntStream.range(0, 50).mapToObj(i -> event("old").build()).toList());
    clock.advance(Duration.ofDays(100));
    AuditEntry recent = event("recent").log();

    audit().admin().purge();

    assertThat(stored(query -> query.tenant(tenant()))).containsExactly(recent);
    event("late").at(start).log();
    assertThat(query().list()).containsExactly(recent);
  }

  /** What the database still has, as a logger with no retention sees it. */
  private List<AuditEntry> stored(UnaryOperator<AuditQuery> filter) {
    try (AuditLogger keepingAll = builder().build()) {
      return filter.apply(keepingAll.query()).oldestFirst().list();
    }
  }
}
