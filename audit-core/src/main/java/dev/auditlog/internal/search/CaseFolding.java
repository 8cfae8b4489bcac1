package dev.auditlog.internal.search;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Case folding for searches, done here so that every database gives the same matches.
 *
 * <p>Each character is folded alone, so a part of a text folds to a part of the folded text. Texts
 * that Unicode's full case folding makes equal are equal here. Beyond that, the dotted and dotless
 * i of Turkish are both plain i, since a search cannot know the language. The result is stored: it
 * must not change. It is at most three times as long as the text.
 */
public final class CaseFolding {
  // No folded text has a capital, so no match can span two parts.
  private static final char SEPARATOR = 'A';

  // Lower-casing a dotted capital I, outside Turkish, leaves this mark behind the i.
  private static final int DOT_ABOVE = 0x307;

  private CaseFolding() {}

  /** The text with all differences of case removed. */
  public static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    append(folded, text);
    return folded.toString();
  }

  /** The parts that are present, folded and kept apart, or null if there are none. */
  public static @Nullable String foldAll(@Nullable String... parts) {
    StringBuilder folded = null;
    for (String part : parts) {
      if (part != null) {
        folded = folded == null ? new StringBuilder(64) : folded.append(SEPARATOR);
        append(folded, part);
      }
    }
    return folded == null ? null : folded.toString();
  }

  private static void append(StringBuilder folded, String text) {
    for (int i = 0; i < text.length(); ) {
      int character = text.codePointAt(i);
      i += Character.charCount(character);
      if (character < 0x80) {
        folded.append(Character.toLowerCase((char) character));
      } else if (character != DOT_ABOVE) {
        // Down first, as a capital sharp s expands only by way of the small one.
        String upper =
            Character.toString(Character.toLowerCase(character)).toUpperCase(Locale.ROOT);
        upper.codePoints().map(Character::toLowerCase).forEach(folded::appendCodePoint);
      }
    }
  }
}
