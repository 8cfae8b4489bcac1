package dev.auditlog.privacy.internal.secrets;

import java.util.List;
import java.util.function.IntPredicate;

/** The steps that all searches of a text take. Outside the text, every character is a line end. */
abstract class TextReader {
  private static final List<String> SCHEMES =
      List.of("Bearer ", "Basic ", "Digest ", "Negotiate ", "Token ");

  final String text;
  final SecretSpans found;

  TextReader(String text, SecretSpans found) {
    this.text = text;
    this.found = found;
  }

  final char at(int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : '\n';
  }

  final boolean isAny(String characters, int index) {
    return characters.indexOf(at(index)) >= 0;
  }

  final boolean isQuote(int index) {
    return isAny("\"'", index);
  }

  final boolean isLineEnd(int index) {
    return isAny("\r\n", index);
  }

  /** The first index from here on whose character does not pass. */
  final int skip(int start, IntPredicate passes) {
    int end = start;
    while (end < text.length() && passes.test(text.charAt(end))) {
      end++;
    }
    return end;
  }

  final int skipBlanks(int start) {
    return skip(start, c -> c == ' ' || c == '\t');
  }

  /** The start of the blanks that end here. */
  final int skipBlanksBack(int end) {
    int start = end;
    while (isAny(" \t", start - 1)) {
      start--;
    }
    return start;
  }

  /** Steps over the word that says which kind of credentials follows, which is no secret. */
  final int skipScheme(int start) {
    for (String scheme : SCHEMES) {
      if (text.regionMatches(true, start, scheme, 0, scheme.length())) {
        return skipBlanks(start + scheme.length());
      }
    }
    return start;
  }

  /** The index of the quote that closes the one at an index, or else the end of the text. */
  final int closingQuote(int opening) {
    int end = opening + 1;
    while (end < text.length() && text.charAt(end) != text.charAt(opening)) {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    return Math.min(end, text.length());
  }

  /** The end of a value that runs up to a quote, without the backslashes that escape the quote. */
  final int beforeEscapes(int start, int quote) {
    int end = quote;
    while (end > start && isQuote(quote) && at(end - 1) == '\\') {
      end--;
    }
    return end;
  }

  /** Whether a value can end before this index. */
  final boolean isEdge(int index) {
    return isAny(" \t\r\n,;)]}>", index);
  }

  /** The start of the name that ends here, such as {@code user[password]}. */
  final int startOfName(int end) {
    int start = end;
    int unopened = 0;
    while (end - start < SecretNames.LONGEST_USUAL_NAME) {
      char c = at(start - 1);
      if (c == ']' || (c == '[' && unopened > 0)) {
        unopened += c == ']' ? 1 : -1;
      } else if (!isInName(c)) {
        break;
      }
      start--;
    }
    return start;
  }

  static boolean isInName(int c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '-' || c == '.' || c == '%';
  }
}
