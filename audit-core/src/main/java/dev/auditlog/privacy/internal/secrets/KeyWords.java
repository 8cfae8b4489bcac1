package dev.auditlog.privacy.internal.secrets;

import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** A key's letters and digits in lower case, and where its words begin. */
final class KeyWords {
  private final String letters;
  private final BitSet starts = new BitSet();

  KeyWords(String key) {
    StringBuilder kept = new StringBuilder(key.length());
    int previous = ' ';
    for (int i = 0; i < key.length(); ) {
      int c = key.codePointAt(i);
      i += Character.charCount(c);
      if (Character.isLetterOrDigit(c)) {
        starts.set(kept.length(), beginsWord(previous, c, key, i));
        kept.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c)));
      }
      previous = c;
    }
    letters = kept.toString();
  }

  private static boolean beginsWord(int previous, int c, String key, int next) {
    if (!Character.isLetterOrDigit(previous)
        || Character.isDigit(previous) != Character.isDigit(c)) {
      return true;
    }
    // The last capital of a run starts a word, as in "SMSPin".
    return Character.isUpperCase(c)
        && (!Character.isUpperCase(previous)
            || (next < key.length() && Character.isLowerCase(key.charAt(next))));
  }

  /** The words of a list that has white space between them. */
  static Set<String> setOf(String words) {
    return Set.of(words.split("\\s+"));
  }

  String wordBefore(int end) {
    return letters.substring(startOfWordBefore(end), end);
  }

  String letters() {
    return letters;
  }

  int startOfWordBefore(int end) {
    return starts.previousSetBit(end - 1);
  }

  /** Whether the letters before {@code end} finish with one of the names, or with its plural. */
  boolean endsInAny(List<String> names, int end, boolean wholeWords) {
    boolean plural = letters.charAt(end - 1) == 's';
    for (String name : names) {
      if (endsIn(name, end, wholeWords) || (plural && endsIn(name, end - 1, wholeWords))) {
        return true;
      }
    }
    return false;
  }

  private boolean endsIn(String name, int end, boolean wholeWords) {
    int start = end - name.length();
    return letters.startsWith(name, start) && (!wholeWords || starts.get(start));
  }
}
