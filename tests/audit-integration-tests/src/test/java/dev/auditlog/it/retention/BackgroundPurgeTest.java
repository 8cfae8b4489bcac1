package dev.auditlog.it.retention;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.it.MovableClock;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("faults")
class BackgroundPurgeTest {
  /** All databases at once, since the first round of maintenance comes only after some seconds. */
  @Test
  void expiredEntriesGoWithNoCallFromTheHostAndAPurgeThatFailsShows() {
    MovableClock clock = new MovableClock(Instant.parse("2026-02-20T14:30:00Z"));
    Map<ScratchDatabase, AuditLogger> logs = new HashMap<>();
    Instant start = clock.instant();
    try (AuditLogger stuck =
        AuditLogger.builder(JdbcAuditStore.inMemory())
            .clock(clock)
            .retention(Retention.keep(Period.ofDays(7)))
            .archive(
                entries -> {
                  throw new IOException();
                })
            .build()) {
      stuck.event("old").log();
      for (Engine engine : Engine.available()) {
        ScratchDatabase database = engine.create();
        logs.put(
            database,
            AuditLogger.builder(JdbcAuditStore.connect(database.url()))
                .clock(clock)
                .retention(Retention.keep(Period.ofDays(7)))
                .build());
      }
      logs.values().forEach(audit -> audit.event("old").log());
      clock.advance(Duration.ofDays(8));
      logs.values().forEach(audit -> audit.event("new").log());

      logs.forEach(
          (database, audit) -> {
            OnEachDatabase.eventually(
                () -> audit.health().lastMaintenance().equals(Optional.of(clock.instant())));
            assertThat(database.select("SELECT action FROM audit_entry"))
                .containsExactly(Map.of("action", "new"));
            assertThat(audit.ledger().verify().problems()).isEmpty();
          });
      OnEachDatabase.eventually(() -> !stuck.health().healthy());
      assertThat(stuck.health().problems()).singleElement().asString().contains("archive failed");
      assertThat(stuck.health().lastMaintenance()).contains(start);
      assertThat(stuck.health().lastSealing()).contains(clock.instant());
    } finally {
      logs.forEach(
          (database, audit) -> {
            audit.close();
            database.close();
          });
    }
  }
}
