package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.transfer.internal.text.FieldText;
import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the fields that are not plain text. Each method refuses by saying what it takes. */
final class FieldParsers {
  private static final Map<String, Outcome> OUTCOMES = outcomes();
  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  // Not 35.000, which is 35 to some and 35,000 to others.
  private static final Pattern WHOLE_NUMBER =
      Pattern.compile("(?!\\d{1,3}\\.\\d{3}\\z)\\+?\\d{1,19}(?:\\.\\d{1,19})?(?:[eE]\\+?\\d\\d?)?");
  private static final Pattern LIST_MARKS = Pattern.compile("[\\[\\]\",;\\s]+");

  private FieldParsers() {}

  static String word(String text) {
    return WhiteSpace.trim(text).toLowerCase(Locale.ROOT);
  }

  /** The UUID in the text, if it is of version 7, as ours are. */
  static @Nullable UUID ownId(String text) {
    String trimmed = WhiteSpace.trim(text);
    UUID id = UUID_FORM.matcher(trimmed).matches() ? UUID.fromString(trimmed) : null;
    return id != null && id.version() == 7 ? id : null;
  }

  static Outcome outcome(String text, Map<String, Outcome> mapped) {
    Outcome outcome = mapped.getOrDefault(word(text), OUTCOMES.get(word(text)));
    if (outcome == null) {
      throw new InvalidArgumentException(
          "The outcome must be SUCCESS, FAILURE or ERROR. Name other words for those with Mapping.outcome.");
    }
    return outcome;
  }

  static long duration(String text) {
    String trimmed = WhiteSpace.trim(text);
    try {
      if (WHOLE_NUMBER.matcher(trimmed).matches()) {
        return new BigDecimal(trimmed).longValueExact();
      }
    } catch (ArithmeticException expected) {
      // It has a fraction, or is too large.
    }
    throw new InvalidArgumentException(
        "The duration must be a whole number of microseconds from 0 up, with no thousands separators.");
  }

  /** Field names, from a JSON array or a list with commas. */
  static List<String> names(String text) {
    return LIST_MARKS
        .splitAsStream(text)
        .filter(name -> !name.isEmpty())
        .limit(FieldText.FIELDS.size())
        .toList();
  }

  private static Map<String, Outcome> outcomes() {
    Map<String, Outcome> words = new HashMap<>();
    List.of("success", "succeeded", "successful", "ok", "true")
        .forEach(word -> words.put(word, Outcome.SUCCESS));
    List.of("failure", "failed", "fail", "denied", "false")
        .forEach(word -> words.put(word, Outcome.FAILURE));
    words.put("error", Outcome.ERROR);
    return Map.copyOf(words);
  }
}
