package dev.auditlog.it.simulation;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.retention.Retention;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * What one deploy gave a node.
 *
 * @param days how long entries are kept; zero for ever
 * @param bankRule whether the tenant "bank" has seven years
 */
record Settings(
    int days,
    boolean bankRule,
    boolean archives,
    boolean encrypts,
    boolean prefersNewKey,
    Duration skew) {
  private static final List<Duration> SKEWS =
      Stream.of(0, 0, 0, 0, 3, -3, 3653).map(Duration::ofDays).toList();

  static Settings random(Random random) {
    return new Settings(
        List.of(7, 7, 7, 7, 20, 20, 0).get(random.nextInt(7)),
        random.nextInt(3) == 0,
        random.nextInt(4) == 0,
        random.nextInt(4) > 0,
        random.nextBoolean(),
        SKEWS.get(random.nextInt(SKEWS.size())));
  }

  Retention retention() {
    Retention usual = days == 0 ? Retention.forever() : Retention.keep(Period.ofDays(days));
    return bankRule ? usual.forTenant("bank", Period.ofYears(7)) : usual;
  }

  /** The same rules, worked out with no help from the library. No run lasts seven years. */
  boolean expires(AuditEntry entry, Instant now) {
    return days > 0
        && !(bankRule && "bank".equals(entry.tenant()))
        && entry.occurredAt().plus(Duration.ofDays(days)).isBefore(now);
  }
}
