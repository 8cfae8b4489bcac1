package dev.auditlog.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.auditlog.AuditLogger;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

class AuditExtensionTest {
  @ExtendWith(AuditExtension.class)
  @EnabledIf("dev.auditlog.test.AuditExtensionTest#launchedHere")
  static class SideBySide {
    static final CyclicBarrier ALL_HAVE_LOGGED = new CyclicBarrier(4);
    static final List<AuditLogger> LOGGERS = new CopyOnWriteArrayList<>();

    @BeforeEach
    void logFirst(AuditLogger audit) {
      LOGGERS.add(audit);
      audit.event("first").log();
    }

    @RepeatedTest(4)
    void seesOnlyItsOwn(AuditLogger audit, TestClock clock) throws Exception {
      clock.advance(Period.ofMonths(1));
      audit.event("second").log();
      ALL_HAVE_LOGGED.await(60, TimeUnit.SECONDS);

      assertThat(audit.query().oldestFirst().list())
          .extracting(entry -> entry.occurredAt().toString())
          .containsExactly("2026-01-15T12:00:00Z", "2026-02-15T12:00:00Z");
    }
  }

  @ExtendWith(AuditExtension.class)
  @EnabledIf("dev.auditlog.test.AuditExtensionTest#launchedHere")
  static class Shared {
    @BeforeAll
    static void tooEarly(AuditLogger audit) {}

    @Test
    void neverRuns() {}
  }

  @Test
  void parallelTestsEachHaveALoggerAndAClockThatAreClosedAfterwards() {
    TestExecutionSummary summary = run(SideBySide.class);

    assertThat(summary.getFailures()).extracting(failure -> failure.getException()).isEmpty();
    assertThat(summary.getTestsSucceededCount()).isEqualTo(4);
    for (AuditLogger audit : SideBySide.LOGGERS) {
      assertThatThrownBy(() -> audit.event("late").log()).hasMessageContaining("closed");
    }
  }

  @Test
  void aLoggerForAWholeClassIsRefusedWithTheRemedy() {
    assertThat(run(Shared.class).getFailures().get(0).getException())
        .hasMessageContainingAll("tooEarly cannot have them", "@BeforeEach");
  }

  @Test
  void aClockMovesWithItsViewsInOtherZones() {
    TestClock clock = TestClock.at(Instant.parse("2026-03-28T12:00:00Z"));

    clock.withZone(ZoneId.of("Europe/Paris")).advance(Period.ofDays(1));

    assertThat(clock.instant()).isEqualTo("2026-03-29T11:00:00Z");
  }

  // An IDE that scans the package finds the samples too.
  static boolean launchedHere(ExtensionContext context) {
    return context.getConfigurationParameter("samples").isPresent();
  }

  private static TestExecutionSummary run(Class<?> tests) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(tests))
                .configurationParameter("samples", "true")
                .configurationParameter("junit.jupiter.execution.parallel.enabled", "true")
                .configurationParameter(
                    "junit.jupiter.execution.parallel.mode.default", "concurrent")
                .configurationParameter("junit.jupiter.execution.parallel.config.strategy", "fixed")
                .configurationParameter(
                    "junit.jupiter.execution.parallel.config.fixed.parallelism", "4")
                .build(),
            listener);
    return listener.getSummary();
  }
}
