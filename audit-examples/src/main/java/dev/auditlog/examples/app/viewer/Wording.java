package dev.auditlog.examples.app.viewer;

import dev.auditlog.entry.Outcome;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.springframework.stereotype.Component;

/** How the pages write times, counts and outcomes, whatever the server's locale and zone. */
@Component
public class Wording {
  private static final DateTimeFormatter SECOND = utc("uuuu-MM-dd HH:mm:ss");
  private static final DateTimeFormatter MICROSECOND = utc("uuuu-MM-dd HH:mm:ss.SSSSSS 'UTC'");
  private static final DateTimeFormatter DAY = utc("d MMM uuuu");

  /** A time, to the second. */
  public String time(Instant time) {
    return SECOND.format(time);
  }

  /** A time, as finely as it is kept. */
  public String exactTime(Instant time) {
    return MICROSECOND.format(time);
  }

  /** A day. */
  public String day(LocalDate day) {
    return DAY.format(day);
  }

  /** A number, with its thousands set apart. */
  public String number(long number) {
    return String.format(Locale.ENGLISH, "%,d", number);
  }

  /** A count of entries. */
  public String entries(long count) {
    return number(count) + (count == 1 ? " entry" : " entries");
  }

  /** An outcome, as a word. */
  public String outcome(Outcome outcome) {
    return outcome.name().charAt(0) + outcome.name().substring(1).toLowerCase(Locale.ROOT);
  }

  private static DateTimeFormatter utc(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(ZoneOffset.UTC);
  }
}
