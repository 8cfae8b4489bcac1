package dev.auditlog.cli.internal.terminal;

import java.util.HexFormat;

/**
 * Makes text harmless to a terminal. What could move the cursor, reorder a line or hide in it is
 * spelled as JSON would escape it, so JSON stays valid and means the same.
 */
public final class SafeText {
  private SafeText() {}

  public static String of(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            point -> {
              if (isHarmless(point)) {
                safe.appendCodePoint(point);
              } else {
                for (char unit : Character.toChars(point)) {
                  safe.append(unit == '\n' ? "\\n" : "\\u" + HexFormat.of().toHexDigits(unit));
                }
              }
            });
    return safe.toString();
  }

  private static boolean isHarmless(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      // The two joiners are part of ordinary Persian, Indic and emoji text.
      case Character.FORMAT -> point == 0x200C || point == 0x200D;
      default -> true;
    };
  }
}
