package dev.auditlog.privacy.internal.secrets;

import java.util.regex.Pattern;

/**
 * Finds secrets written as {@code name=value}: in a URL, a form body, a connection string or what
 * {@code toString()} gave. What stands before the name tells which, and so where the value ends.
 */
final class Assignments extends TextReader {
  // In a URL these sign or admit a request. Elsewhere they are ordinary names.
  private static final Pattern SIGNATURE = Pattern.compile("(?i)sig|hmac|(?:.*[-_])?signature");
  private static final Pattern SECRET_IF_LONG = Pattern.compile("(?i)key|code|auth|sid|ticket");
  private static final int LONG_VALUE = 16;

  private final SecretNames names;
  private int previous = -1;
  private boolean inUrl;

  Assignments(String text, SecretNames names, SecretSpans found) {
    super(text, found);
    this.names = names;
  }

  /**
   * Reads around an equals sign, and returns the index to go on from.
   *
   * @param opening the index of the bracket that it is inside, or -1
   */
  int read(int equals, int opening) {
    boolean follows = previous > opening;
    previous = equals;
    int nameEnd = skipBlanksBack(equals);
    int nameStart = startOfName(nameEnd);
    if (nameStart == nameEnd || at(equals + 1) == '=') {
      return equals;
    }
    char before = at(nameStart - 1);
    inUrl = before == '?' || before == '#' || (inUrl && before == '&');
    String name = decoded(text.substring(nameStart, nameEnd));
    int start = nameEnd < equals ? skipBlanks(equals + 1) : equals + 1;
    Secrecy secrecy = names.judge(name).secrecy();
    if (secrecy == Secrecy.NONE && !(inUrl && isSecretInUrl(name, start))) {
      return equals;
    }
    if (at(start) == '\\' && isAny("\\\"'", start + 1)) {
      return equals; // Its quotes are escaped, so it is read in the next layer.
    }
    if (isQuote(start)) {
      boolean endsOuterString = opening >= 0 && isAny(",]}", start + 1);
      return endsOuterString ? equals : found.add(start + 1, closingQuote(start), secrecy);
    }
    start = skipScheme(start);
    if (found.isMasked(start)) {
      return start;
    }
    int listed = skipBlanksBack(nameStart) - 1;
    boolean mayHoldBlanks =
        before == ';'
            || (opening >= 0 && (isAny("[({", nameStart - 1) || (follows && at(listed) == ',')));
    return found.add(start, endOfValue(start, before, mayHoldBlanks, opening >= 0), secrecy);
  }

  private boolean isSecretInUrl(String name, int start) {
    return names.hasDefaults()
        && (SIGNATURE.matcher(name).matches()
            || (SECRET_IF_LONG.matcher(name).matches()
                && skip(start, c -> isInName(c) || c == '/') - start >= LONG_VALUE))
        && !names.exempts(name);
  }

  private int endOfValue(int start, char before, boolean mayHoldBlanks, boolean inBrackets) {
    int end = start;
    for (; !isLineEnd(end); end++) {
      boolean ends =
          switch (at(end)) {
            case '&' -> inUrl || before == '&' || startsAssignment(end + 1);
            case '#' -> inUrl;
            case '?' -> before == ';' && startsAssignment(end + 1);
            case ';' -> isEdge(end + 1) || startsAssignment(end + 1);
            case ',' -> startsAssignment(end + 1) || (!mayHoldBlanks && at(end + 1) == ' ');
            case ' ', '\t' -> !mayHoldBlanks;
            case '"', '\'' -> isEdge(end + 1);
            case ')', ']', '}' -> inBrackets && (isEdge(end + 1) || isQuote(end + 1));
            case '<' -> at(end + 1) == '/';
            default -> false;
          };
      if (ends) {
        break;
      }
    }
    return beforeEscapes(start, end);
  }

  private boolean startsAssignment(int start) {
    int end = skip(start, c -> isInName(c) || c == ' ' || c == '[' || c == ']');
    return end > start && at(end) == '=';
  }

  private static String decoded(String name) {
    DecodedText plain = DecodedText.of(name).decoded();
    return plain == null ? name : plain.text();
  }
}
