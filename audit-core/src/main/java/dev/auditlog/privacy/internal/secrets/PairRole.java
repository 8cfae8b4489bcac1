package dev.auditlog.privacy.internal.secrets;

import java.util.Set;

/** A member's part in a pair such as {@code {"name": "password", "value": "x"}}. */
public enum PairRole {
  NONE,
  /** Its text is the name of the value beside it. */
  LABEL,
  VALUE;

  private static final Set<String> LABEL_ENDINGS =
      KeyWords.setOf(
          "name key field property parameter param header attribute setting variable path");
  private static final Set<String> VALUE_ENDINGS = KeyWords.setOf("value values val");
  private static final Set<String> VALUE_NAMES = KeyWords.setOf("old new before after from to");

  static PairRole of(KeyWords words) {
    int end = words.letters().length();
    String last = end == 0 ? "" : words.wordBefore(end);
    if (VALUE_ENDINGS.contains(last) || VALUE_NAMES.contains(words.letters())) {
      return VALUE;
    }
    return LABEL_ENDINGS.contains(last) ? LABEL : NONE;
  }
}
