package dev.auditlog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class MonotonicClockTest {
  private static final Instant NOON = Instant.parse("2026-02-20T12:00:00Z");

  @Test
  void standsStillThroughASmallStepBackAndFollowsALargeOne() {
    assertThat(afterNoon(NOON.minusMillis(300))).isEqualTo(NOON);
    assertThat(afterNoon(NOON.minusSeconds(3600))).isEqualTo(NOON.minusSeconds(3600));
    assertThat(afterNoon(NOON.plusMillis(1))).isEqualTo(NOON.plusMillis(1));
  }

  private static Instant afterNoon(Instant system) {
    return new MonotonicClock(Clock.fixed(system, ZoneOffset.UTC), new AtomicReference<>(NOON))
        .instant();
  }
}
