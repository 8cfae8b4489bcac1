package dev.auditlog.spring.internal.actuator;

import dev.auditlog.AuditLogger;
import dev.auditlog.Health;
import dev.auditlog.ledger.FollowerStatus;
import dev.auditlog.spring.internal.config.Loggers;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Instant;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Each logger's health as meters, tagged with its name. Reading them asks the database nothing. */
final class AuditMeters implements MeterBinder {
  private final Loggers loggers;

  AuditMeters(Loggers loggers) {
    this.loggers = loggers;
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    loggers.all().forEach((name, logger) -> new Of(registry, name, logger).bind());
  }

  private record Of(MeterRegistry registry, String name, AuditLogger logger) {
    void bind() {
      gauge(
          "audit.healthy",
          "1 if the logger has no problem",
          null,
          health -> health.healthy() ? 1 : 0);
      gauge(
          "audit.store.reachable",
          "1 if the store answered when last used",
          null,
          health -> health.storeReachable() ? 1 : 0);
      gauge("audit.queue.depth", "Entries accepted but not yet durable", null, Health::queueDepth);
      gauge(
          "audit.journal.backlog",
          "Entries that wait in the journal",
          null,
          Health::journalBacklog);
      gauge("audit.journal.size", "What the journal holds", "bytes", Health::journalBytes);
      gauge(
          "audit.sealing.last",
          "When sealing last succeeded, since 1970",
          "seconds",
          health -> secondsOf(health.lastSealing()));
      gauge(
          "audit.maintenance.last",
          "When upkeep last succeeded, since 1970",
          "seconds",
          health -> secondsOf(health.lastMaintenance()));
      FunctionCounter.builder("audit.failures", logger, same -> (double) same.health().failures())
          .description("Entries that could not be stored")
          .tag("logger", name)
          .register(registry);
      logger.health().followers().forEach(follower -> bindFollower(follower.name()));
    }

    private void bindFollower(String follower) {
      followerGauge(follower, "lag", "Sealed positions not yet passed", FollowerStatus::lag);
      followerGauge(
          follower, "active", "1 if this node delivers", status -> status.active() ? 1 : 0);
      followerGauge(
          follower,
          "stopped",
          "1 if the other system wants no more",
          status -> status.stopped() ? 1 : 0);
      followerGauge(
          follower, "failures", "Attempts in a row that failed", FollowerStatus::failures);
      // Gauges, since every node reports the same totals and a restore can lower them.
      followerGauge(follower, "expired", "Entries purged before it came", FollowerStatus::expired);
      followerGauge(
          follower,
          "skipped",
          "Entries passed over as refused or damaged",
          FollowerStatus::skipped);
    }

    private void followerGauge(
        String follower,
        String figure,
        String description,
        ToDoubleFunction<FollowerStatus> value) {
      Gauge.builder(
              "audit.follower." + figure,
              logger,
              same ->
                  same.health().followers().stream()
                      .filter(status -> status.name().equals(follower))
                      .mapToDouble(value)
                      .sum())
          .description(description)
          .tags("logger", name, "follower", follower)
          .register(registry);
    }

    private void gauge(
        String meter, String description, @Nullable String unit, ToDoubleFunction<Health> value) {
      Gauge.builder(meter, logger, same -> value.applyAsDouble(same.health()))
          .description(description)
          .baseUnit(unit)
          .tag("logger", name)
          .register(registry);
    }

    private static double secondsOf(Optional<Instant> time) {
      return time.map(instant -> instant.toEpochMilli() / 1000.0).orElse(Double.NaN);
    }
  }
}
