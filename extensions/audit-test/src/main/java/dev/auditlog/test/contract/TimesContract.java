package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditQuery;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/** Times are exact, and no zone matters but the query's. */
abstract class TimesContract extends ContractGroup {
  TimesContract(AuditStoreContract contract) {
    super(contract);
  }

  private AuditEntry logAt(String time) {
    return event("tick").at(Instant.parse(time)).log();
  }

  @Test
  @ResourceLock(Resources.TIME_ZONE)
  void timesDoNotShiftWithTheDefaultZone() {
    TimeZone original = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
      // Read as New York's time, the first does not exist; there, the others are both 01:30.
      List<AuditEntry> entries =
          Stream.of("2026-03-08T02:30:00Z", "2026-11-01T05:30:00Z", "2026-11-01T06:30:00Z")
              .map(this::logAt)
              .toList();
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));

      assertThat(query().oldestFirst().list()).isEqualTo(entries);
      assertThat(query().from(entries.get(2).occurredAt()).count()).isEqualTo(1);
      assertThat(query().statistics().dailyTrend())
          .isEqualTo(Map.of(LocalDate.of(2026, 3, 8), 1L, LocalDate.of(2026, 11, 1), 2L));
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @Test
  void aDateIsItsWholeDayInTheQuerysZone() {
    logAt("2026-03-28T22:59:59.999999Z");
    AuditEntry first = logAt("2026-03-28T23:00:00Z");
    AuditEntry last = logAt("2026-03-29T21:59:59.999999Z");
    AuditEntry next = logAt("2026-03-29T22:00:00Z");
    LocalDate shortDay = LocalDate.of(2026, 3, 29);
    ZoneId paris = ZoneId.of("Europe/Paris");

    assertThat(query().between(shortDay, shortDay).zone(paris).list()).containsExactly(last, first);
    assertThat(query().zone(paris).on(shortDay).list()).containsExactly(last, first);
    assertThat(query().on(shortDay).list()).containsExactly(next, last);
    assertThat(query().zone(paris).statistics().dailyTrend())
        .isEqualTo(Map.of(shortDay.minusDays(1), 1L, shortDay, 2L, shortDay.plusDays(1), 1L));
  }

  @Test
  void limitsFinerThanAMicrosecondAreExact() {
    Instant at = logAt("2026-02-20T14:30:00.123456Z").occurredAt();

    assertThat(query().from(at).until(at.plusNanos(1)).count()).isEqualTo(1);
    assertThat(query().from(at.minusNanos(1)).count()).isEqualTo(1);
    assertThat(query().from(at.plusNanos(1)).count()).isZero();
    assertThat(query().until(at).count()).isZero();
  }

  @Test
  void theEndsOfTimeWork() {
    AuditEntry first = logAt("1970-01-01T00:00:00Z");
    AuditEntry last = logAt("9999-12-31T23:59:59.999999Z");

    assertThat(
            query()
                .from(Instant.MIN)
                .until(Instant.MAX)
                .between(LocalDate.MIN, LocalDate.MAX)
                .list())
        .containsExactly(last, first);
    assertThat(query().find(first.id())).contains(first);
    assertThat(query().find(last.id())).contains(last);
    for (AuditQuery none :
        List.of(
            query().from(Instant.MAX),
            query().from(last.occurredAt().plusNanos(1)),
            query().until(Instant.EPOCH),
            query().on(LocalDate.MAX),
            query().on(LocalDate.MIN),
            query().partition("0001-01"))) {
      assertThat(none.count()).isZero();
    }
    assertThat(query().partition("9999-12").list()).containsExactly(last);
    assertThat(query().partitions()).hasSize(2);
  }

  @Test
  void theTrendReachesTheEndsOfTimeInEveryZone() {
    AuditEntry first = logAt("1970-01-01T00:00:00Z");
    AuditEntry last = logAt("9999-12-31T23:59:59.999999Z");

    for (String name :
        List.of(
            "UTC",
            "America/Los_Angeles",
            "Africa/Monrovia",
            "Pacific/Auckland",
            "+18:00",
            "-18:00")) {
      ZoneId zone = ZoneId.of(name);
      assertThat(query().zone(zone).statistics().dailyTrend())
          .as(name)
          .isEqualTo(
              Map.of(
                  LocalDate.ofInstant(first.occurredAt(), zone),
                  1L,
                  LocalDate.ofInstant(last.occurredAt(), zone),
                  1L));
    }
  }

  @Test
  void aPartitionIsAMonthOrADayOfUtc() {
    logAt("2026-01-31T23:59:59.999999Z");
    AuditEntry first = logAt("2026-02-01T00:00:00Z");
    AuditEntry now = event("tick").log();
    logAt("2026-03-01T00:00:00Z");
    AuditQuery inTokyo = query().zone(ZoneId.of("Asia/Tokyo"));

    assertThat(inTokyo.partition("2026-02").list()).containsExactly(now, first);
    assertThat(inTokyo.partition("2026-02-01").list()).containsExactly(first);
    assertThat(inTokyo.currentPartition().list()).startsWith(now).isSubsetOf(now, first);
    assertThat(query().partitions().stream().flatMap(name -> query().partition(name).stream()))
        .containsExactlyElementsOf(query().list());
  }
}
