package dev.auditlog.internal.search;

/** One spelling for each number, found without arithmetic, so that no exponent is costly. */
final class Decimals {
  private static final int LONG_DIGITS = 18;

  private Decimals() {}

  /**
   * A JSON number as sign, digits with no zero at either end, {@code e} and exponent: 1.50 is
   * {@code 15e-1}. Zero is {@code 0}. A number with an exponent of over 18 digits stays as it is.
   */
  static String canonical(String number) {
    int mark = Math.max(number.indexOf('e'), number.indexOf('E'));
    int end = mark < 0 ? number.length() : mark;
    boolean negative = number.charAt(0) == '-';
    int point = number.indexOf('.');
    String digits = number.substring(negative ? 1 : 0, end).replace(".", "");
    int first = skipZeros(digits, 0);
    if (first == digits.length()) {
      return "0";
    }
    int last = digits.length();
    while (digits.charAt(last - 1) == '0') {
      last--;
    }
    long exponent = (long) digits.length() - last - (point < 0 ? 0 : end - point - 1);
    if (mark >= 0) {
      int start = Character.isDigit(number.charAt(mark + 1)) ? mark + 1 : mark + 2;
      if (number.length() - skipZeros(number, start) > LONG_DIGITS) {
        return number;
      }
      exponent += Long.parseLong(number.substring(mark + 1));
    }
    return (negative ? "-" : "") + digits.substring(first, last) + 'e' + exponent;
  }

  private static int skipZeros(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) == '0') {
      at++;
    }
    return at;
  }
}
