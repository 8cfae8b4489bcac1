package dev.auditlog.internal.capture.snapshot;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.entry.internal.SpelledNumber;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.tree.Marker;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Calendar;
import java.util.Date;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Numbers, times and bytes as a snapshot holds them. */
public final class Scalars {
  private static final Pattern JSON_NUMBER =
      Pattern.compile("(-?)(0|[1-9][0-9]*+)(?:\\.([0-9]++))?(?:[eE]([+-]?[0-9]++))?");
  private static final int LONGEST_EXPONENT = 18;

  private Scalars() {}

  /** A number with every digit, or text for what JSON has no number for, such as NaN. */
  static Object number(Number value) {
    if (value instanceof Integer || value instanceof Long || value instanceof SpelledNumber) {
      return value;
    }
    if (value instanceof Double || value instanceof Float) {
      return Double.isFinite(value.doubleValue())
          ? new SpelledNumber(value.toString())
          : value.toString();
    }
    BigInteger digits =
        value instanceof BigDecimal decimal
            ? decimal.unscaledValue()
            : value instanceof BigInteger whole ? whole : null;
    if (digits == null) {
      return number(value.toString());
    }
    return digits.bitLength() > 4L * Limits.JSON_BYTES
        ? Marker.TRUNCATED
        : new SpelledNumber(value.toString());
  }

  static Object number(String text) {
    return JSON_NUMBER.matcher(text).matches() ? new SpelledNumber(text) : text;
  }

  /** Whether two numbers have the same value, as {@code 1.0} and {@code 1} do. */
  public static boolean sameNumber(Number a, Number b) {
    if (!(a instanceof SpelledNumber || b instanceof SpelledNumber)) {
      return a.longValue() == b.longValue();
    }
    return a.equals(b) || normal(a.toString()).equals(normal(b.toString()));
  }

  // Done on the text, because BigDecimal takes quadratic time over a long one.
  static String normal(String number) {
    int e = Math.max(number.indexOf('e'), number.indexOf('E'));
    int end = e < 0 ? number.length() : e;
    int point = number.indexOf('.') < 0 ? end : number.indexOf('.');
    int first = 0;
    while (first < end && number.charAt(first) < '1') {
      first++;
    }
    if (first == end) {
      return "0";
    }
    if (number.length() - end > LONGEST_EXPONENT) {
      return number;
    }
    while (number.charAt(end - 1) < '1') {
      end--;
    }
    long exponent =
        (e < 0 ? 0 : Long.parseLong(number.substring(e + 1)))
            + point
            - first
            + (first > point ? 1 : 0);
    return (number.charAt(0) == '-' ? "-." : ".")
        + number.substring(first, end).replace(".", "")
        + "e"
        + exponent;
  }

  /** ISO 8601, with seconds even where {@code toString()} leaves them out. */
  @SuppressWarnings("JavaUtilDate") // The caller's choice.
  static String time(Object value) {
    if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    } else if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (value instanceof ZonedDateTime time) {
      return DateTimeFormatter.ISO_ZONED_DATE_TIME.format(time);
    } else if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    } else if (value instanceof OffsetTime time) {
      return DateTimeFormatter.ISO_OFFSET_TIME.format(time);
    } else if (value instanceof Calendar calendar) {
      return calendar.toInstant().toString();
    } else if (value instanceof Date date
        && !(value instanceof java.sql.Date || value instanceof java.sql.Time)) {
      return date.toInstant().toString();
    }
    return value.toString();
  }

  /** Base64, or for more than could be stored, a hash by which a diff still sees a change. */
  static Object bytes(byte[] bytes) {
    if (bytes.length <= Limits.JSON_BYTES / 4 * 3) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    return new Marker(
        "[" + bytes.length + " bytes, SHA-256 " + HexFormat.of().formatHex(Sha256.of(bytes)) + "]",
        true);
  }
}
