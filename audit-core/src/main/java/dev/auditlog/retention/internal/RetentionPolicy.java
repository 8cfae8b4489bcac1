package dev.auditlog.retention.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of a {@link Retention}. A null default is for ever. */
public record RetentionPolicy(
    @Nullable TemporalAmount fallback,
    Map<String, TemporalAmount> tenants,
    Map<String, TemporalAmount> modules)
    implements Retention {
  private static final String FOREVER = "forever";

  public static RetentionPolicy of(@Nullable TemporalAmount fallback) {
    return new RetentionPolicy(fallback == null ? null : checked(fallback), Map.of(), Map.of());
  }

  /** Reads what {@link #describe} gave. Throws some unchecked exception for anything else. */
  static RetentionPolicy parse(Map<?, ?> description) {
    Object fallback = requireNonNull(description.get("default"));
    return new RetentionPolicy(
        FOREVER.equals(fallback) ? null : amount(fallback),
        amounts(description.get("tenants")),
        amounts(description.get("modules")));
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

  /** Whether a row is past its time. */
  boolean expires(Row row, Instant now) {
    TemporalAmount ofTenant =
        row.get(Column.TENANT) instanceof String tenant ? tenants.get(tenant) : null;
    TemporalAmount ofModule =
        row.get(Column.MODULE) instanceof String module ? modules.get(module) : null;
    if (ofTenant == null && ofModule == null) {
      return row.occurredAt().isBefore(cutoff(now, fallback));
    }
    return Stream.concat(Stream.ofNullable(ofTenant), Stream.ofNullable(ofModule))
        .allMatch(amount -> row.occurredAt().isBefore(cutoff(now, amount)));
  }

  /** The policy as a purge record gives it. */
  Map<String, Object> describe() {
    return new TreeMap<>(
        Map.of(
            "default",
            fallback == null ? FOREVER : fallback.toString(),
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

  private static Map<String, TemporalAmount> with(
      Map<String, TemporalAmount> rules, String name, TemporalAmount amount) {
    Map<String, TemporalAmount> all = new HashMap<>(rules);
    all.put(name, checked(amount));
    return Collections.unmodifiableMap(all);
  }

  private static Map<String, String> texts(Map<String, TemporalAmount> rules) {
    Map<String, String> texts = new TreeMap<>();
    rules.forEach((name, amount) -> texts.put(name, amount.toString()));
    return texts;
  }

  private static Map<String, TemporalAmount> amounts(@Nullable Object texts) {
    Map<String, TemporalAmount> rules = new HashMap<>();
    ((Map<?, ?>) requireNonNull(texts))
        .forEach((name, text) -> rules.put((String) name, amount(text)));
    return rules;
  }

  private static TemporalAmount amount(Object given) {
    String text = (String) given;
    return checked(text.startsWith("PT") ? Duration.parse(text) : Period.parse(text));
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
