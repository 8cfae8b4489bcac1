package dev.auditlog.query.internal;

import dev.auditlog.error.InvalidArgumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts what a person typed into terms. Errors give the place, and never a value. Serves one thread,
 * once.
 */
final class TypedTerms {
  private static final int MAX_LENGTH = 2000;
  private static final int MAX_TERMS = 50;
  private static final Pattern KEY = Pattern.compile("(detail/[^\\s:\"]*+|[A-Za-z][A-Za-z_]*+):");

  /** Phones and word processors curl quotes. */
  private static final String QUOTES = "\"“”";

  /**
   * One term.
   *
   * @param start the index of its first character
   * @param key null for a bare word
   * @param starred whether it ends in a star outside quotes, which the value leaves out
   */
  record Term(int start, boolean excluded, @Nullable String key, String value, boolean starred) {}

  private final String name;
  private final String text;
  private int at;

  TypedTerms(String name, String text) {
    this.name = name;
    this.text = text;
  }

  List<Term> read() {
    if (text.length() > MAX_LENGTH) {
      throw fault(MAX_LENGTH, "the text is longer than 2,000 characters.");
    }
    List<Term> terms = new ArrayList<>();
    while (at < text.length()) {
      if (atSpaceOrEnd()) {
        at++;
      } else if (terms.size() == MAX_TERMS) {
        throw fault(at, "there are more than 50 terms.");
      } else {
        terms.add(term());
      }
    }
    return terms;
  }

  InvalidArgumentException fault(int index, String what) {
    return new InvalidArgumentException(
        name + ", at character " + (text.codePointCount(0, index) + 1) + ": " + what);
  }

  private Term term() {
    int start = at;
    boolean excluded = take("-");
    Matcher keyed = KEY.matcher(text).region(at, text.length());
    String key = keyed.lookingAt() ? keyed.group(1) : null;
    if (key != null) {
      at = keyed.end();
    }
    int valueStart = at;
    String value;
    boolean starred;
    if (take(QUOTES)) {
      value = quoted(valueStart);
      starred = take("*");
      if (!atSpaceOrEnd()) {
        throw fault(at, "a space must follow the closing quote.");
      }
    } else {
      while (!atSpaceOrEnd()) {
        at++;
      }
      starred = at > valueStart && text.charAt(at - 1) == '*';
      value = text.substring(valueStart, starred ? at - 1 : at);
    }
    if (value.isEmpty() && !starred) {
      throw fault(
          valueStart, "a value is missing. It follows the colon or the minus with no space.");
    }
    return new Term(start, excluded, key, value, starred);
  }

  private String quoted(int opening) {
    // Inside straight quotes, curled ones are text.
    String closing = text.charAt(opening) == '"' ? "\"" : QUOTES;
    StringBuilder value = new StringBuilder();
    while (!take(closing)) {
      if (at == text.length()) {
        throw fault(opening, "this quote is not closed.");
      }
      if (text.startsWith("\\\"", at) || text.startsWith("\\\\", at)) {
        at++;
      }
      value.append(text.charAt(at++));
    }
    return value.toString();
  }

  private boolean take(String anyOf) {
    boolean found = at < text.length() && anyOf.indexOf(text.charAt(at)) >= 0;
    at += found ? 1 : 0;
    return found;
  }

  private boolean atSpaceOrEnd() {
    return at == text.length()
        || Character.isWhitespace(text.charAt(at))
        || Character.isSpaceChar(text.charAt(at));
  }
}
