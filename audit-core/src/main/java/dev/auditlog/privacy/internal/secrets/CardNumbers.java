package dev.auditlog.privacy.internal.secrets;

/** Masks payment card numbers: 13 to 19 digits, grouped or not, that pass the Luhn check. */
final class CardNumbers extends TextReader {
  private static final int FEWEST_DIGITS = 13;
  private static final int MOST_DIGITS = 19;

  private final int[] digits = new int[MOST_DIGITS];

  private CardNumbers(String text) {
    super(text, new SecretSpans(text));
  }

  static String mask(String text) {
    return text.length() < FEWEST_DIGITS ? text : new CardNumbers(text).mask();
  }

  private String mask() {
    for (int i = 0; i < text.length(); i++) {
      // No issuer's numbers start with 0 or 1, as times in milliseconds do.
      if (at(i) >= '2' && at(i) <= '6' && !Character.isLetterOrDigit(at(i - 1))) {
        i = Math.max(i, found.add(i, endOfCard(i)) - 1);
      }
    }
    return found.isEmpty() ? text : found.maskIn(text, DecodedText.of(text));
  }

  /** The end of the longest card number that starts here, or else the start. */
  private int endOfCard(int start) {
    int end = start;
    int count = 0;
    for (int i = start; count < MOST_DIGITS && at(i) >= '0' && at(i) <= '9'; ) {
      digits[count++] = at(i++) - '0';
      if (count >= FEWEST_DIGITS && !Character.isLetterOrDigit(at(i)) && passesLuhn(count)) {
        end = i;
      }
      i += at(i) == '-' || Character.isSpaceChar(at(i)) ? 1 : 0;
    }
    return end;
  }

  private boolean passesLuhn(int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      int weighted = digits[count - 1 - i] * (1 + i % 2);
      sum += weighted > 9 ? weighted - 9 : weighted;
    }
    return sum % 10 == 0;
  }
}
