package dev.auditlog.internal.capture.snapshot;

import java.util.BitSet;

/**
 * Empties what lies too deep in JSON text before Jackson reads it. Jackson keeps an object for each
 * open bracket, even while it skips, which makes 60 bytes of each character. Here it is one bit.
 */
final class DeepJson {
  /** More than any snapshot keeps. */
  static final int MOST_LEVELS = 1000;

  private DeepJson() {}

  /**
   * The text with spaces for all that is inside the last level, so that lines and columns stay. Of
   * that part only quotes and brackets are checked: the text ends where a bracket does not match.
   */
  static String shallow(String json) {
    if (json.length() <= MOST_LEVELS) {
      return json;
    }
    StringBuilder blanked = null;
    BitSet isObject = new BitSet();
    int depth = 0;
    boolean inString = false;
    boolean escaped = false;
    for (int i = 0; i < json.length() && depth >= 0; i++) {
      char c = json.charAt(i);
      int before = depth;
      if (inString) {
        inString = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else if (c == '"') {
        inString = true;
      } else if (c == '[' || c == '{') {
        // Clearing a bit scans for the highest one, which the bit above keeps short.
        isObject.set(depth + 1);
        isObject.set(depth++, c == '{');
      } else if ((c == ']' || c == '}') && --depth >= 0 && isObject.get(depth) != (c == '}')) {
        return blanked == null ? json : blanked.substring(0, i);
      }
      if (Math.min(before, depth) >= MOST_LEVELS && c > ' ') {
        blanked = blanked == null ? new StringBuilder(json) : blanked;
        blanked.setCharAt(i, ' ');
      }
    }
    return blanked == null ? json : blanked.toString();
  }
}
