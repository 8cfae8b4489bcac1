package dev.auditlog.test;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAmount;
import java.util.concurrent.atomic.AtomicReference;

/** A clock that stands still until a test moves it. Thread-safe. */
public final class TestClock extends Clock {
  private final AtomicReference<Instant> now;
  private final ZoneId zone;

  private TestClock(AtomicReference<Instant> now, ZoneId zone) {
    this.now = now;
    this.zone = zone;
  }

  /** A clock in UTC that shows this time. */
  public static TestClock at(Instant time) {
    return new TestClock(new AtomicReference<>(requireNonNull(time, "time")), ZoneOffset.UTC);
  }

  /** Moves by a {@code Duration}, or by a {@code Period} in this clock's zone. */
  public void advance(TemporalAmount amount) {
    now.updateAndGet(time -> time.atZone(zone).plus(amount).toInstant());
  }

  /** Moves to a time, which may be an earlier one. */
  public void set(Instant time) {
    now.set(requireNonNull(time, "time"));
  }

  @Override
  public Instant instant() {
    return requireNonNull(now.get());
  }

  @Override
  public ZoneId getZone() {
    return zone;
  }

  /** This clock as seen in another zone. The two move together. */
  @Override
  public TestClock withZone(ZoneId other) {
    return new TestClock(now, requireNonNull(other, "zone"));
  }

  @Override
  public String toString() {
    return "TestClock[" + instant() + ", " + zone + "]";
  }
}
