package dev.auditlog.test.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.ActorCount;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.AuditScroll;
import dev.auditlog.query.ResourceState;
import dev.auditlog.query.Statistics;
import dev.auditlog.test.AuditExtension;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The examples in docs/queries.md. */
@ExtendWith(AuditExtension.class)
class QueriesDocsTest {
  @BeforeEach
  void logSixty(AuditLogger audit) {
    audit.logAll(
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    audit
                        .event("booking.updated")
                        .tenant("org_1")
                        .actor("usr_7", "Ada")
                        .resource("booking", "bkg_" + i)
                        .build())
            .toList());
  }

  @Test
  void firstExample(AuditLogger audit) {
    AuditQuery org = audit.query().tenant("org_1");

    AuditPage page = org.actionStartsWith("booking.").actorNameContains("ada").page(1, 20);
    List<AuditEntry> trail = org.resource("booking", "bkg_4").oldestFirst().list();
    long failures = org.outcome(Outcome.FAILURE, Outcome.ERROR).count();

    assertThat(page.totalPages()).isEqualTo(3);
    assertThat(trail).hasSize(1);
    assertThat(failures).isZero();
  }

  @Test
  void scrolling(AuditLogger audit) {
    AuditQuery org = audit.query().tenant("org_1");

    AuditScroll first = org.scroll(50);
    AuditScroll second = org.scroll(first.nextCursor().orElseThrow(), 50);

    assertThat(second.entries()).hasSize(10);
  }

  @Test
  void requestParameters(AuditLogger audit) {
    AuditQuery org = audit.query().tenant("org_1");

    Map<String, String> request = Map.of("userId", "usr_7", "endDate", "2026-02-20", "page", "1");
    Map<String, String> keys = Map.of("userId", "actor", "startDate", "from", "endDate", "to");
    AuditPage page = org.where(request, keys).page(1, 50);

    assertThat(page.total()).isEqualTo(60);
  }

  @Test
  void statistics(AuditLogger audit) {
    AuditQuery org = audit.query().tenant("org_1");

    Statistics statistics = org.zone(ZoneId.of("Europe/Paris")).statistics();
    Map<LocalDate, Long> trend = statistics.dailyTrend();
    ActorCount busiest = statistics.topActors().get(0);

    assertThat(trend).isEqualTo(Map.of(LocalDate.of(2026, 1, 15), 60L));
    assertThat(busiest.name()).contains("Ada");
  }

  @Test
  void combining(AuditLogger audit) {
    audit.event("login").tenant("org_2").log();
    audit
        .event("booking.refunded")
        .tenant("org_2")
        .outcome(Outcome.FAILURE)
        .at(Instant.parse("2026-02-02T00:00:00Z"))
        .log();

    AuditQuery all = audit.query();
    AuditQuery either = all.anyOf(all.tenant("org_1"), all.tenant("org_2"));
    AuditQuery allButLogins = either.except(all.action("login"));
    AuditQuery typed = either.matching("action:booking.* -outcome:success from:2026-02-01 refund");

    assertThat(List.of(either.count(), allButLogins.count(), typed.count()))
        .containsExactly(62L, 61L, 1L);
  }

  @Test
  void aPastState(AuditLogger audit) {
    AuditQuery org = audit.query().tenant("org_1");
    Instant tuesday =
        audit
            .event("booking.made")
            .tenant("org_1")
            .resource("booking", "bkg_9")
            .changes(null, Map.of("nights", 2))
            .log()
            .occurredAt();

    ResourceState state = org.resource("booking", "bkg_9").stateAt(tuesday).orElseThrow();

    assertThat(state.json()).isEqualTo("{\"nights\":2}");
  }
}
