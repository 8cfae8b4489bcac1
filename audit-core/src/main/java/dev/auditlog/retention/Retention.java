package dev.auditlog.retention;

import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.error.internal.Require;
import dev.auditlog.retention.internal.AmountText;
import dev.auditlog.retention.internal.RetentionPolicy;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.TemporalAmount;

/**
 * How long entries are kept, counted from their own time in UTC. An entry past its time is returned
 * by no query unless a hold covers it, and is soon removed in the background. Immutable.
 *
 * <p>A rule for a tenant or a module replaces the default, even if it is shorter. Where both kinds
 * match an entry, the longer wins. Amounts are {@link Duration}s or {@link Period}s.
 */
@CheckReturnValue
public sealed interface Retention permits RetentionPolicy {
  /** Keeps entries for ever, unless a rule says otherwise. This is the default. */
  static Retention forever() {
    return RetentionPolicy.of(null);
  }

  /** Keeps entries for this long, unless a rule says otherwise. */
  static Retention keep(TemporalAmount amount) {
    return RetentionPolicy.of(Require.notNull(amount, "amount"));
  }

  /**
   * Reads an amount from a setting: {@code 36h}, {@code 90d}, {@code 2w}, {@code 6mo}, {@code 7y}
   * or ISO 8601.
   *
   * @throws dev.auditlog.error.InvalidArgumentException for any other text
   */
  static TemporalAmount parseAmount(String text) {
    return AmountText.parse(Require.notNull(text, "text"));
  }

  /** With a rule for one tenant's entries. */
  Retention forTenant(String id, TemporalAmount amount);

  /** With a rule for one module's entries. */
  Retention forModule(String name, TemporalAmount amount);
}
