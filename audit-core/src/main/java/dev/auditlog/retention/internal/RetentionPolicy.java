package dev.auditlog.retention.internal;

import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of a {@link Retention}. A null default is for ever. */
public record RetentionPolicy(
    @Nullable TemporalAmount fallback,
    Map<String, TemporalAmount> tenants,
    Map<String, TemporalAmount> modules)
    implements Retention {
  public static RetentionPolicy of(@Nullable TemporalAmount fallback) {
    return new RetentionPolicy(fallback == null ? null : checked(fallback), Map.of(), Map.of());
  }

  @Override
  public Retention forTenant(String id, TemporalAmount amount) {
    return new RetentionPolicy(
        fallback,
        with(tenants, Limits.identifier(Column.TENANT, Require.notNull(id, "tenant")), amount),
        modules);
  }

  @Override
  public Retention forModule(String name, TemporalAmount amount) {
    return new RetentionPolicy(
        fallback,
        tenants,
        with(modules, Limits.identifier(Column.MODULE, Require.notBlank(name, "module")), amount));
  }

  public boolean expiresNothing() {
    return fallback == null && tenants.isEmpty() && modules.isEmpty();
  }

  /** True for the entries that are within their time, or held. */
  public Condition keeps(Instant now, History history) {
    List<Condition> reasons = new ArrayList<>();
    Condition unruled =
        Condition.all(
            Stream.of(
                    ruled(Column.TENANT, tenants.keySet()), ruled(Column.MODULE, modules.keySet()))
                .flatMap(Optional::stream)
                .map(Condition.Not::new)
                .toArray(Condition[]::new));
    reasons.add(Condition.all(unruled, since(cutoff(now, fallback))));
    addRules(reasons, Column.TENANT, tenants, now);
    addRules(reasons, Column.MODULE, modules, now);
    // The bound adds nothing, but lets the database leave out whole partitions.
    Condition inTime =
        reasons.size() == 1
            ? since(earliestCutoff(now))
            : Condition.all(since(earliestCutoff(now)), new Condition.Any(reasons));
    return history.holds().isEmpty() ? inTime : Condition.any(inTime, history.held());
  }

  Condition expired(Instant now, History history, TimeSpan within) {
    return Condition.all(within.condition(), new Condition.Not(keeps(now, history)));
  }

  /** No rule keeps an entry from before this time. */
  Instant earliestCutoff(Instant now) {
    return Collections.min(cutoffs(now));
  }

  /** Every rule keeps the entries from this time on. */
  Instant latestCutoff(Instant now) {
    return Collections.max(cutoffs(now));
  }

  /** The policy as a purge record gives it. */
  Map<String, Object> describe() {
    return new TreeMap<>(
        Map.of(
            "default",
            fallback == null ? "forever" : fallback.toString(),
            "tenants",
            texts(tenants),
            "modules",
            texts(modules)));
  }

  /** The earliest time of an entry that is still within the amount. It never moves backward. */
  static Instant cutoff(Instant now, @Nullable TemporalAmount amount) {
    if (amount == null) {
      return Instant.EPOCH;
    }
    try {
      Instant cutoff =
          (amount instanceof Period period ? before(now, period) : now.minus(amount))
              .truncatedTo(ChronoUnit.MICROS);
      return cutoff.isBefore(Instant.EPOCH) ? Instant.EPOCH : cutoff;
    } catch (DateTimeException | ArithmeticException e) {
      return Instant.EPOCH;
    }
  }

  private static Instant before(Instant now, Period period) {
    OffsetDateTime day = now.atOffset(ZoneOffset.UTC).minus(period.withYears(0).withMonths(0));
    OffsetDateTime cutoff = day.minusMonths(period.toTotalMonths());
    // Subtracting a month from 30 March gives the last day of February, at the same time of day.
    // The cutoff would then move back each midnight, so 1 March stands in for such days.
    return (cutoff.getDayOfMonth() == day.getDayOfMonth()
            ? cutoff
            : cutoff.plusDays(1).truncatedTo(ChronoUnit.DAYS))
        .toInstant();
  }

  /** One for each distinct amount, in a fixed order. */
  List<Instant> cutoffs(Instant now) {
    List<Instant> cutoffs = new ArrayList<>(List.of(cutoff(now, fallback)));
    Stream.concat(tenants.values().stream(), modules.values().stream())
        .distinct()
        .forEach(amount -> cutoffs.add(cutoff(now, amount)));
    return cutoffs;
  }

  private static void addRules(
      List<Condition> reasons, Column column, Map<String, TemporalAmount> rules, Instant now) {
    Map<TemporalAmount, List<String>> byAmount = new LinkedHashMap<>();
    rules.forEach(
        (name, amount) -> byAmount.computeIfAbsent(amount, key -> new ArrayList<>()).add(name));
    byAmount.forEach(
        (amount, names) ->
            reasons.add(
                Condition.all(new Condition.In(column, names), since(cutoff(now, amount)))));
  }

  private static Optional<Condition> ruled(Column column, Set<String> names) {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(new Condition.In(column, List.copyOf(names)));
  }

  private static Condition since(Instant cutoff) {
    return new Condition.Compare(Column.OCCURRED_AT, Condition.Relation.AT_LEAST, cutoff);
  }

  private static Map<String, TemporalAmount> with(
      Map<String, TemporalAmount> rules, String name, TemporalAmount amount) {
    Map<String, TemporalAmount> all = new TreeMap<>(rules);
    all.put(name, checked(amount));
    return Collections.unmodifiableMap(all);
  }

  private static Map<String, String> texts(Map<String, TemporalAmount> rules) {
    Map<String, String> texts = new TreeMap<>();
    rules.forEach((name, amount) -> texts.put(name, amount.toString()));
    return texts;
  }

  private static TemporalAmount checked(TemporalAmount amount) {
    boolean positive =
        amount instanceof Period period
            ? !period.isNegative() && !period.isZero()
            : amount instanceof Duration duration && !duration.isNegative() && !duration.isZero();
    Require.that(
        positive,
        "A retention amount must be a Duration or Period above zero, such as Period.ofDays(7).");
    return amount;
  }
}
