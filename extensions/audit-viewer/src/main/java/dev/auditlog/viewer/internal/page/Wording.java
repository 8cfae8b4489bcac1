package dev.auditlog.viewer.internal.page;

import java.util.Locale;

/** How the pages write counts and names, whatever the server's locale. */
public final class Wording {
  private Wording() {}

  public static String entries(long count) {
    return counted(count, "entry", "entries");
  }

  static String counted(long count, String one, String several) {
    return number(count) + " " + (count == 1 ? one : several);
  }

  static String number(long number) {
    return String.format(Locale.ENGLISH, "%,d", number);
  }

  /** A constant as a word: {@code Success}. */
  static String word(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }

  /** The start of a text, with an ellipsis if it has more characters than this. */
  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }
}
