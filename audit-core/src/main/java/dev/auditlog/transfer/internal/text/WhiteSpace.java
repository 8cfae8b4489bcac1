package dev.auditlog.transfer.internal.text;

/** White space as people see it, which takes in no-break and zero-width spaces. */
public final class WhiteSpace {
  private WhiteSpace() {}

  public static boolean is(char c) {
    return c <= ' '
        ? Character.isWhitespace(c)
        : c > '~' && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF);
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && is(text.charAt(start))) {
      start++;
    }
    while (start < end && is(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }
}
