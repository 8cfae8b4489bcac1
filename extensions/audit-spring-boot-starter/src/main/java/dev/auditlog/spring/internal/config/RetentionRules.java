package dev.auditlog.spring.internal.config;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.retention.Retention;
import java.time.Duration;
import java.time.Period;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAmount;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code audit.retention}. */
final class RetentionRules {
  // No bare number and no "m": a guess between minutes and months would delete entries.
  private static final Pattern SHORT = Pattern.compile("(\\d{1,6}) ?(h|d|w|mo|y)");

  private RetentionRules() {}

  static Retention of(String prefix, LoggerProperties.Keeping given) {
    String keep = prefix + "keep";
    Retention rules =
        given.keep().strip().equalsIgnoreCase("forever")
            ? Retention.forever()
            : SetupException.blaming(keep, () -> Retention.keep(amount(given.keep())));
    rules = with(rules, prefix + "tenants.", given.tenants(), Retention::forTenant);
    return with(rules, prefix + "modules.", given.modules(), Retention::forModule);
  }

  private static Retention with(
      Retention start, String prefix, Map<String, String> amounts, Rule rule) {
    Retention rules = start;
    for (Map.Entry<String, String> each : amounts.entrySet()) {
      Retention before = rules;
      rules =
          SetupException.blaming(
              prefix + each.getKey(),
              () -> rule.add(before, each.getKey(), amount(each.getValue())));
    }
    return rules;
  }

  private static TemporalAmount amount(String given) {
    String text = given.strip().toLowerCase(Locale.ROOT);
    Matcher matcher = SHORT.matcher(text);
    if (matcher.matches()) {
      int count = Integer.parseInt(matcher.group(1));
      return switch (matcher.group(2)) {
        case "h" -> Duration.ofHours(count);
        case "d" -> Period.ofDays(count);
        case "w" -> Period.ofWeeks(count);
        case "mo" -> Period.ofMonths(count);
        default -> Period.ofYears(count);
      };
    }
    try {
      return text.contains("t") ? Duration.parse(text) : Period.parse(text);
    } catch (DateTimeParseException | ArithmeticException e) {
      throw new InvalidArgumentException(
          "It must be an amount such as 36h, 90d, 2w, 6mo, 7y or P1Y6M.");
    }
  }

  private interface Rule {
    Retention add(Retention rules, String name, TemporalAmount amount);
  }
}
