package dev.auditlog;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The system's clock, except that it stands still through a small step backward, such as a time
 * server makes, so that entries keep their order. A large step is a correction, and is followed.
 */
final class MonotonicClock extends Clock {
  private static final Duration SMALL_STEP = Duration.ofSeconds(10);

  private final Clock source;
  private final AtomicReference<Instant> latest;

  MonotonicClock() {
    this(Clock.systemUTC(), new AtomicReference<>(Instant.EPOCH));
  }

  MonotonicClock(Clock source, AtomicReference<Instant> latest) {
    this.source = source;
    this.latest = latest;
  }

  @Override
  public Instant instant() {
    return latest.accumulateAndGet(
        source.instant(),
        (last, now) -> now.isBefore(last) && now.isAfter(last.minus(SMALL_STEP)) ? last : now);
  }

  @Override
  public ZoneId getZone() {
    return source.getZone();
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return new MonotonicClock(source.withZone(zone), latest);
  }
}
