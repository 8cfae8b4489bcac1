package dev.auditlog.retention.internal;

import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a purge may remove: the entries that every one of some policies has given up, as of one
 * time.
 *
 * @param policies this logger's own first
 */
record Expiry(Instant asOf, List<PolicyRules> policies) {
  boolean includes(Row row) {
    return policies.stream().allMatch(rules -> rules.policy().expires(row, asOf));
  }

  Condition condition() {
    return new Condition.All(
        policies.stream()
            .<Condition>map(rules -> new Condition.Not(rules.inTime(asOf, Map.of())))
            .toList());
  }

  /** Every entry from before this time has expired. */
  Instant allBefore() {
    return policies.stream()
        .map(rules -> rules.earliestCutoff(asOf))
        .min(Instant::compareTo)
        .orElseThrow();
  }

  /** No entry from this time on has expired. */
  Instant noneFrom() {
    return policies.stream()
        .map(rules -> rules.latestCutoff(asOf))
        .min(Instant::compareTo)
        .orElseThrow();
  }
}
