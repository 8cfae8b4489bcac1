package dev.auditlog.retention.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.HistoryRow;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import org.junit.jupiter.api.Test;

class PurgeScheduleTest {
  private static final Instant NOW = Instant.parse("2026-02-20T12:00:00Z");
  private static final Instant LATER = NOW.plusSeconds(3600);

  private final PurgeSchedule sweeps =
      new PurgeSchedule(
          (RetentionPolicy)
              Retention.keep(Period.ofDays(365)).forModule("DEBUG", Period.ofDays(1)));

  @Test
  void afterLookingEverywhereItLooksOnlyWhereACutoffHasPassed() {
    assertThat(sweeps.next(NOW, History.EMPTY)).isEqualTo(sweeps.all(NOW));
    sweeps.done(NOW, History.EMPTY);

    assertThat(sweeps.next(LATER, History.EMPTY))
        .containsExactly(
            new TimeSpan(Instant.EPOCH, daysBefore(LATER, 365)),
            new TimeSpan(daysBefore(NOW, 365), daysBefore(LATER, 365)),
            new TimeSpan(daysBefore(NOW, 1), daysBefore(LATER, 1)));
    sweeps.done(LATER, History.EMPTY);
    Instant tomorrow = LATER.plus(Duration.ofDays(1));
    assertThat(sweeps.next(tomorrow, History.EMPTY)).isEqualTo(sweeps.all(tomorrow));
  }

  @Test
  void aReleasedHoldMakesItLookEverywhereAgain() {
    History held = with(History.EMPTY, HistoryEvent.hold("case", Condition.all()));
    sweeps.done(NOW, held);

    assertThat(sweeps.next(LATER, held)).hasSize(2);
    assertThat(sweeps.next(LATER, with(held, HistoryEvent.release("case"))))
        .isEqualTo(sweeps.all(LATER));
  }

  private static History with(History history, HistoryEvent act) {
    AuditEntry record = act.toEntry(NOW);
    return history.with(
        new HistoryRow(history.size() + 1, history.size(), record.id(), record.toJson()));
  }

  private static Instant daysBefore(Instant time, int days) {
    return time.minus(Duration.ofDays(days));
  }
}
