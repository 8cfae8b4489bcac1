package dev.auditlog.query.internal;

import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.Direction;
import dev.auditlog.query.SortField;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A request's parameter, and the ways to read its text, which is not blank. */
record Parameter(String name, String text) {
  // An unescaped plus in a URL arrives as a space.
  private static final Pattern TIME =
      Pattern.compile("([0-9-]{10})[T ]([0-9:]{5,8}(?:\\.([0-9]{1,9}))?)(Z|[-+ ][0-9:]{2,8})?");

  String[] list() {
    return Stream.of(text.split(",", -1))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .toArray(String[]::new);
  }

  String[] typeAndId() {
    String[] parts = text.split(":", 2);
    if (parts.length < 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
      throw mustBe("a type, a colon and an id, such as order:7");
    }
    return parts;
  }

  boolean flag() {
    return switch (word(text)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw mustBe("true or false");
    };
  }

  Outcome[] outcomes() {
    return Stream.of(list()).map(this::outcome).toArray(Outcome[]::new);
  }

  private Outcome outcome(String part) {
    return Stream.of(Outcome.values())
        .filter(outcome -> outcome.name().equalsIgnoreCase(part))
        .findFirst()
        .orElseThrow(() -> mustBe("SUCCESS, FAILURE or ERROR, or several with commas between"));
  }

  SortField sortField() {
    return switch (word(text)) {
      case "time", "occurredat", "timestamp" -> SortField.TIME;
      case "module" -> SortField.MODULE;
      case "action" -> SortField.ACTION;
      case "outcome", "status" -> SortField.OUTCOME;
      case "actor", "actorid", "actor_id", "userid" -> SortField.ACTOR_ID;
      default ->
          throw mustBe(
              "time (or timestamp), module, action, outcome (or status) or actor (or userId)");
    };
  }

  Direction direction() {
    return switch (word(text)) {
      case "asc" -> Direction.ASC;
      case "desc" -> Direction.DESC;
      default -> throw mustBe("asc or desc");
    };
  }

  ZoneId zone() {
    try {
      return ZoneId.of(text.stripTrailing().replaceFirst("^ (?=[0-9])", "+").strip());
    } catch (DateTimeException e) {
      throw mustBe("a time zone, such as Europe/Paris, +02:00 or UTC");
    }
  }

  LocalDate day() {
    try {
      return LocalDate.parse(text.strip());
    } catch (DateTimeException e) {
      throw mustBe("a day, such as 2026-02-20");
    }
  }

  TimeFilter from(TimeFilter span) {
    Temporal time = time();
    return time instanceof Instant instant ? span.from(instant) : span.from(local(time));
  }

  TimeFilter until(TimeFilter span) {
    return until(span, time());
  }

  /**
   * An inclusive end. Most APIs show milliseconds, and a time copied from one must find its entry,
   * so it covers the whole millisecond unless it is given more finely.
   */
  TimeFilter to(TimeFilter span) {
    Temporal time = time();
    if (time instanceof LocalDate day) {
      return span.through(day);
    }
    Matcher parts = parts();
    boolean fine = parts.matches() && parts.group(3) != null && parts.group(3).length() > 3;
    return until(span, time.plus(1, fine ? ChronoUnit.NANOS : ChronoUnit.MILLIS));
  }

  private static TimeFilter until(TimeFilter span, Temporal time) {
    return time instanceof Instant instant ? span.until(instant) : span.until(local(time));
  }

  private static LocalDateTime local(Temporal time) {
    return time instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) time;
  }

  /** A day, a local time or an instant. */
  private Temporal time() {
    Matcher parts = parts();
    try {
      if (!parts.matches()) {
        return LocalDate.parse(text.strip());
      }
      LocalDateTime local = LocalDateTime.parse(parts.group(1) + 'T' + parts.group(2));
      String offset = parts.group(4);
      return offset == null ? local : local.toInstant(ZoneOffset.of(offset.replace(' ', '+')));
    } catch (DateTimeException e) {
      throw mustBe("a day, such as 2026-02-20, or a time, such as 2026-02-20T14:30:00Z");
    }
  }

  private Matcher parts() {
    return TIME.matcher(text.strip().toUpperCase(Locale.ROOT));
  }

  private static String word(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  private InvalidArgumentException mustBe(String form) {
    return new InvalidArgumentException(name + " must be " + form + ".");
  }
}
