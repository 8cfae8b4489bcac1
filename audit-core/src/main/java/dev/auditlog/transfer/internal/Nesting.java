package dev.auditlog.transfer.internal;

/** Follows JSON's strings and brackets, a character at a time. Not thread-safe. */
final class Nesting {
  static final int MAX_DEPTH = 100;
  static final String TOO_DEEP = "JSON may be nested " + MAX_DEPTH + " levels deep at most.";

  private int depth;
  private boolean inString;
  private boolean escaped;
  private char last;

  static boolean isTooDeep(String json) {
    Nesting nesting = new Nesting();
    for (int i = 0; i < json.length(); i++) {
      if (nesting.after(json.charAt(i)) > MAX_DEPTH) {
        return true;
      }
    }
    return false;
  }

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
