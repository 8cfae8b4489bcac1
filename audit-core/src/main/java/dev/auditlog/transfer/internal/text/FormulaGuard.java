package dev.auditlog.transfer.internal.text;

/**
 * Keeps a spreadsheet from running a cell, by an apostrophe in front of it. Text that looks guarded
 * already gets one more, so that removing one always restores the text.
 */
public final class FormulaGuard {
  private static final char GUARD = '\'';

  // With the full-width forms, which East Asian spreadsheets take for the plain ones.
  private static final String SIGNS = "=+-@＝＋－＠";

  private FormulaGuard() {}

  public static String add(String text) {
    return needsGuard(text) ? GUARD + text : text;
  }

  public static String remove(String cell) {
    return !cell.isEmpty() && cell.charAt(0) == GUARD && needsGuard(cell)
        ? cell.substring(1)
        : cell;
  }

  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) == GUARD) {
      at++;
    }
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c < ' ' || SIGNS.indexOf(c) >= 0) {
        return true;
      } else if (!WhiteSpace.is(c)) {
        return false;
      }
    }
    return false;
  }
}
