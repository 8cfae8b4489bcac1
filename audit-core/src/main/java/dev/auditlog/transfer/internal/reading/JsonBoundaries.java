package dev.auditlog.transfer.internal.reading;

/**
 * Follows JSON's strings and brackets to find where a record ends. Jackson cannot do that job, as
 * it cannot go on after a malformed record, and one attempt should report several. Not thread-safe.
 */
public final class JsonBoundaries {
  static final int MAX_DEPTH = 100;
  public static final String TOO_DEEP = "JSON may be nested " + MAX_DEPTH + " levels deep at most.";

  private int depth;
  private boolean inString;
  private boolean escaped;
  private char last;

  /** Takes a character, and gives the depth after it. */
  int after(char c) {
    if (inString) {
      inString = escaped || c != '"';
      escaped = !escaped && c == '\\';
    } else if (c > ' ') {
      last = c;
      switch (c) {
        case '"' -> inString = true;
        case '{', '[' -> depth++;
        case '}', ']' -> depth--;
        default -> {}
      }
    }
    return depth;
  }

  int depth() {
    return depth;
  }

  boolean inString() {
    return inString;
  }

  boolean awaitsValue() {
    return last == '[' || last == ':' || (last == ',' && depth > 1);
  }
}
