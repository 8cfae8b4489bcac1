package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the spellings of a time that programs, databases and spreadsheets write. */
final class TimeParser {
  private static final int MAX_LENGTH = 100;
  private static final Duration MICROSECOND = Duration.ofNanos(1000);
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");

  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String ZONE =
      " ?(?:(?:(?:z|utc|gmt)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)(?: utc)?|(?<utc>z|utc|gmt))(?:\\[[\\w/+-]+\\])?)?";
  private static final String FRACTION = "(?:[.,](?<fraction>\\d{1,12}))?";
  private static final String CLOCK =
      "(?:(?:t|,? | at )(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)"
          + FRACTION
          + ")? ?(?:(?<half>[ap])\\.?m\\.?)?"
          + ZONE
          + ")?";
  private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";

  private static final Pattern EITHER_ORDER =
      Pattern.compile(
          "(?<first>\\d\\d?)(?<mark>[-/.]) ?(?<next>\\d\\d?)\\k<mark> ?" + YEAR + CLOCK);
  private static final List<Pattern> ONE_ORDER =
      List.of(
          Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + CLOCK),
          Pattern.compile(
              "(?<year>19[7-9]\\d|2[01]\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?:t?(?<hour>\\d\\d)(?<minute>\\d\\d)(?:(?<second>\\d\\d)"
                  + FRACTION
                  + ")?(?<half>(?!))?"
                  + ZONE
                  + ")?"),
          Pattern.compile(
              WEEKDAY + "(?<day>\\d\\d?)[- /](?<month>[a-z]{3,9})\\.?[- /]" + YEAR + CLOCK),
          Pattern.compile(WEEKDAY + "(?<month>[a-z]{3,9})\\.? (?<day>\\d\\d?),? " + YEAR + CLOCK));
  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,20}(?:[.,]\\d{1,20})?(?:e\\+?\\d\\d?)?");
  private static final Pattern SPACE = Pattern.compile("[\\h]{2,}|[\\h&&[^ ]]");

  private static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final int FIRST_SERIAL_DAY = 25_569;
  private static final int END_OF_SERIAL_DAYS = 100_000;

  // 1973 to 2286. No count is in this range in two units, so its size tells its unit.
  private static final BigDecimal FIRST_SECOND = BigDecimal.valueOf(100_000_000L);
  private static final BigDecimal END_OF_SECONDS = BigDecimal.valueOf(10_000_000_000L);
  private static final int DIGITS_OF_A_NARROW_CELL = 6;

  private TimeParser() {}

  /** The time, or null if the text is none when read in this order. */
  static @Nullable WrittenTime read(String given, DateOrder order) {
    if (given.length() > MAX_LENGTH) {
      return null;
    }
    String text = tidy(given);
    try {
      for (Pattern form : ONE_ORDER) {
        Matcher parts = form.matcher(text);
        if (parts.matches()) {
          return time(parts, month(parts.group("month")), number(parts, "day"));
        }
      }
      Matcher parts = EITHER_ORDER.matcher(text);
      if (parts.matches()) {
        int first = number(parts, "first");
        int next = number(parts, "next");
        return order == DateOrder.DAY_FIRST ? time(parts, next, first) : time(parts, first, next);
      }
      return NUMBER.matcher(text).matches() ? count(new BigDecimal(text.replace(',', '.'))) : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** The time, or null if the formatter finds no date in the text. */
  static @Nullable WrittenTime read(String text, DateTimeFormatter format) {
    try {
      TemporalAccessor parsed = format.parse(WhiteSpace.trim(text));
      if (parsed.isSupported(ChronoField.INSTANT_SECONDS)) {
        return new WrittenTime(
            LocalDateTime.ofInstant(Instant.from(parsed), ZoneOffset.UTC),
            ZoneOffset.UTC,
            MICROSECOND);
      }
      LocalTime time = parsed.query(TemporalQueries.localTime());
      // A pattern with "hh" and no "a" gives no time, and midnight would be a wrong one.
      return time == null && parsed.isSupported(ChronoField.MINUTE_OF_HOUR)
          ? null
          : new WrittenTime(
              LocalDate.from(parsed).atTime(time == null ? LocalTime.MIDNIGHT : time),
              parsed.query(TemporalQueries.zone()),
              MICROSECOND);
    } catch (DateTimeException | ArithmeticException e) {
      return null;
    }
  }

  /** The same for a text with a zone's name, which is left to the caller if it has no offset. */
  static @Nullable WrittenTime readNamed(String text, NamedZone zone, DateTimeFormatter format) {
    for (String candidate : List.of(text, zone.rest())) {
      WrittenTime written = read(candidate, format);
      if (written != null) {
        TemporalAccessor parsed = format.parse(WhiteSpace.trim(candidate));
        LocalDate date = parsed.query(TemporalQueries.localDate());
        LocalTime time = parsed.query(TemporalQueries.localTime());
        return date == null || time == null || parsed.isSupported(ChronoField.OFFSET_SECONDS)
            ? written
            : new WrittenTime(date.atTime(time), null, MICROSECOND);
      }
    }
    return null;
  }

  /** What divides the numbers of a date that may have its day or its month first; else 0. */
  static char orderMark(String text) {
    Matcher parts = EITHER_ORDER.matcher(text.length() > MAX_LENGTH ? "" : tidy(text));
    return parts.matches() ? parts.group("mark").charAt(0) : 0;
  }

  private static WrittenTime time(Matcher parts, int month, int day) {
    int year = number(parts, "year");
    if (parts.group("year").length() == 2) {
      year += year < 70 ? 2000 : 1900;
    }
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      if (hour > 12) {
        throw new DateTimeException("No such hour");
      }
      hour = hour % 12 + (half.equals("p") ? 12 : 0);
    }
    String fraction = Objects.requireNonNullElse(parts.group("fraction"), "");
    int nanos = Integer.parseInt((fraction + "000000000").substring(0, 9));
    Duration resolution =
        parts.group("second") != null
            ? Duration.ofNanos((long) Math.pow(10, Math.max(3, 9 - fraction.length())))
            : parts.group("hour") != null ? Duration.ofMinutes(1) : Duration.ofDays(1);
    String offset = parts.group("utc") != null ? "Z" : parts.group("offset");
    return new WrittenTime(
        LocalDateTime.of(
            year, month, day, hour, number(parts, "minute"), number(parts, "second"), nanos),
        offset == null ? null : ZoneOffset.of(offset),
        resolution);
  }

  private static @Nullable WrittenTime count(BigDecimal number) {
    if (number.doubleValue() >= FIRST_SERIAL_DAY && number.doubleValue() < END_OF_SERIAL_DAYS) {
      // Spreadsheets write too few digits for more than the second to be right.
      long seconds =
          number.multiply(BigDecimal.valueOf(86_400)).setScale(0, RoundingMode.HALF_UP).longValue();
      return new WrittenTime(SPREADSHEET_EPOCH.plusSeconds(seconds), null, Duration.ofSeconds(1));
    }
    if (number.scale() < 0 && number.precision() <= DIGITS_OF_A_NARROW_CELL) {
      // Like 1.77160E+12: a spreadsheet has rounded away hours.
      return null;
    }
    for (int digits = 0; digits <= 9; digits += 3) {
      BigDecimal seconds = number.movePointLeft(digits);
      if (seconds.compareTo(FIRST_SECOND) >= 0 && seconds.compareTo(END_OF_SECONDS) < 0) {
        Instant at = Instant.EPOCH.plus(seconds.movePointRight(6).longValue(), ChronoUnit.MICROS);
        return new WrittenTime(
            LocalDateTime.ofInstant(at, ZoneOffset.UTC), ZoneOffset.UTC, MICROSECOND);
      }
    }
    return null;
  }

  private static int month(String text) {
    for (int i = 0; i < MONTHS.size(); i++) {
      if (MONTHS.get(i).startsWith(text)) {
        return i + 1;
      }
    }
    return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : 0;
  }

  private static int number(Matcher parts, String group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static String tidy(String text) {
    return SPACE.matcher(WhiteSpace.trim(text)).replaceAll(" ").toLowerCase(Locale.ROOT);
  }
}
