package dev.auditlog.retention.internal;

import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.time.Instant;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A policy's rules, gathered by amount, as conditions on rows. Immutable. */
final class PolicyRules {
  private final RetentionPolicy policy;
  private final List<Rule> rules = new ArrayList<>();

  /**
   * All rules with one amount.
   *
   * @param amount null for ever
   * @param applies true for the entries that one of them speaks of
   */
  record Rule(@Nullable TemporalAmount amount, Condition applies) {
    Instant cutoff(Instant now) {
      return RetentionPolicy.cutoff(now, amount);
    }
  }

  PolicyRules(RetentionPolicy policy) {
    this.policy = policy;
    Map<TemporalAmount, List<Condition>> byAmount = new LinkedHashMap<>();
    Condition unruled =
        Conditions.all(
            Stream.of(
                gather(Column.TENANT, policy.tenants(), byAmount),
                gather(Column.MODULE, policy.modules(), byAmount)));
    rules.add(new Rule(policy.fallback(), unruled));
    byAmount.forEach(
        (amount, tests) -> rules.add(new Rule(amount, Conditions.any(tests.stream()))));
  }

  RetentionPolicy policy() {
    return policy;
  }

  /** The default first. */
  List<Rule> rules() {
    return Collections.unmodifiableList(rules);
  }

  /** True for the entries that are within their time, of those with such values. */
  Condition inTime(Instant now, Map<Column, Set<Object>> pinned) {
    Set<Object> tenants = pinned.get(Column.TENANT);
    if (tenants != null && tenants.size() < policy.tenants().size()) {
      Map<String, TemporalAmount> theirs = new HashMap<>();
      tenants.forEach(
          tenant ->
              Optional.ofNullable(policy.tenants().get(tenant))
                  .ifPresent(amount -> theirs.put((String) tenant, amount)));
      return new PolicyRules(new RetentionPolicy(policy.fallback(), theirs, policy.modules()))
          .inTime(now, pinned);
    }
    List<Rule> left =
        rules.stream()
            .map(rule -> new Rule(rule.amount, Conditions.given(pinned, rule.applies)))
            .filter(rule -> !rule.applies.equals(Conditions.NEVER))
            .toList();
    // The bound adds nothing, but lets the database leave out whole partitions.
    Condition bound =
        since(
            left.stream()
                .map(rule -> rule.cutoff(now))
                .min(Instant::compareTo)
                .orElse(Instant.EPOCH));
    return left.size() == 1
        ? bound
        : Condition.all(
            bound,
            Conditions.any(
                left.stream()
                    .map(
                        rule -> Conditions.all(Stream.of(rule.applies, since(rule.cutoff(now)))))));
  }

  /** No rule keeps an entry from before this time. */
  Instant earliestCutoff(Instant now) {
    return rules.stream().map(rule -> rule.cutoff(now)).min(Instant::compareTo).orElseThrow();
  }

  /** Every rule keeps the entries from this time on. */
  Instant latestCutoff(Instant now) {
    return rules.stream().map(rule -> rule.cutoff(now)).max(Instant::compareTo).orElseThrow();
  }

  /** Adds a test for each amount, and returns one for the entries that none of them speaks of. */
  private static Condition gather(
      Column column,
      Map<String, TemporalAmount> named,
      Map<TemporalAmount, List<Condition>> byAmount) {
    Map<TemporalAmount, List<String>> names = new LinkedHashMap<>();
    named.forEach(
        (name, amount) -> names.computeIfAbsent(amount, key -> new ArrayList<>()).add(name));
    names.forEach(
        (amount, some) ->
            byAmount
                .computeIfAbsent(amount, key -> new ArrayList<>())
                .add(new Condition.In(column, some)));
    return named.isEmpty()
        ? Conditions.ALWAYS
        : new Condition.Not(new Condition.In(column, List.copyOf(named.keySet())));
  }

  private static Condition since(Instant cutoff) {
    return new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, cutoff);
  }
}
