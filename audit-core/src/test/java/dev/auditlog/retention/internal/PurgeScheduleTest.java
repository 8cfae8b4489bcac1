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
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PurgeScheduleTest {
  private static final Instant NOW = Instant.parse("2026-02-20T12:00:00Z");
  private static final Instant LATER = NOW.plusSeconds(3600);
  private static final Set<String> ALONE = Set.of();

  private final PurgeSchedule schedule =
      new PurgeSchedule(
          new PolicyRules(
              (RetentionPolicy)
                  Retention.keep(Period.ofDays(365)).forModule("DEBUG", Duration.ofMinutes(24))));

  @Test
  void afterLookingEverywhereItLooksOnlyWhereACutoffHasPassed() {
    assertThat(schedule.needsAll(NOW, History.EMPTY, ALONE)).isTrue();
    schedule.doneAll(NOW, History.EMPTY, ALONE);

    assertThat(schedule.needsAll(LATER, History.EMPTY, ALONE)).isFalse();
    assertThat(schedule.due(LATER))
        .extracting(PurgeSchedule.Turn::span)
        .containsExactly(
            new TimeSpan(NOW.minus(Duration.ofDays(365)), LATER.minus(Duration.ofDays(365))),
            new TimeSpan(NOW.minusSeconds(24 * 60), LATER.minusSeconds(24 * 60)));
    assertThat(schedule.needsAll(LATER.plus(Duration.ofDays(1)), History.EMPTY, ALONE)).isTrue();
  }

  @Test
  void aShortRuleDoesNotHurryALongOne() {
    schedule.doneAll(NOW, History.EMPTY, ALONE);
    List<Object> amounts = new ArrayList<>();
    for (Instant now = NOW; !now.isAfter(LATER); now = now.plusSeconds(30)) {
      List<PurgeSchedule.Turn> turns = schedule.due(now);
      turns.forEach(turn -> amounts.add(turn.rule().amount()));
      schedule.done(turns, now, History.EMPTY, ALONE);
    }

    assertThat(amounts).hasSize(61).containsOnlyOnce(Period.ofDays(365));
  }

  @Test
  void aReleasedHoldOrAnEndedDeployMakesItLookEverywhereAgain() {
    History held = with(History.EMPTY, HistoryEvent.hold("case", Condition.all()));
    Set<String> deploy = Set.of("older settings");
    schedule.doneAll(NOW, held, deploy);

    assertThat(
            schedule.needsAll(
                LATER, with(held, HistoryEvent.hold("other", Condition.all())), deploy))
        .isFalse();
    assertThat(schedule.needsAll(LATER, with(held, HistoryEvent.release("case")), deploy)).isTrue();
    assertThat(schedule.needsAll(LATER, held, ALONE)).isTrue();
  }

  private static History with(History history, HistoryEvent act) {
    AuditEntry record = act.toEntry(NOW);
    return history.with(
        new HistoryRow(history.size() + 1, history.size(), record.id(), record.toJson()));
  }
}
