package dev.auditlog.retention.internal;

import dev.auditlog.error.InvalidArgumentException;
import java.time.Duration;
import java.time.Period;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAmount;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a retention amount as people write it in settings. */
public final class AmountText {
  // No bare number and no "m": a guess between minutes and months would delete entries.
  private static final Pattern SHORT = Pattern.compile("(\\d{1,6}) ?(h|d|w|mo|y)");

  private AmountText() {}

  public static TemporalAmount parse(String given) {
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
}
