package dev.auditlog.privacy.internal.secrets;

import org.jspecify.annotations.Nullable;

/**
 * Masks the secret parts of a text, in linear time. The text need not be well-formed, since bodies
 * get cut short and quoted in messages.
 *
 * <p>A secret may lie under layers of escapes, as in a URL inside a URL or JSON inside JSON. The
 * outermost layer that shows any is masked first, since only there is it clear where they end.
 */
final class TextMasking {
  private static final int MOST_LAYERS = 6;

  private TextMasking() {}

  static String apply(String text, SecretNames names) {
    if (!mayHoldSecret(text)) {
      return text;
    }
    String masked = text;
    for (int round = 0; round <= MOST_LAYERS; round++) {
      String next = maskOutermost(masked, names);
      if (next == null) {
        break;
      }
      masked = next;
    }
    return masked;
  }

  /** Spares most names and values the search. */
  static boolean mayHoldSecret(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '='
          || c == ':'
          || c == '%'
          || c == '\\'
          || ((c == ' ' || c == 'J') && i > 0 && Credentials.mayShowAt(text.charAt(i - 1), c))) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable String maskOutermost(String text, SecretNames names) {
    DecodedText layer = DecodedText.of(text);
    for (int depth = 0; layer != null && depth <= MOST_LAYERS; depth++) {
      SecretSpans found = search(layer.text(), names);
      if (!found.isEmpty()) {
        return found.maskIn(text, layer);
      }
      layer = layer.decoded();
    }
    return null;
  }

  private static SecretSpans search(String text, SecretNames names) {
    SecretSpans found = new SecretSpans(text);
    Credentials credentials = new Credentials(text, found);
    Members members = new Members(text, names, found);
    Assignments assignments = new Assignments(text, names, found);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int end = i;
      switch (c) {
        case '{', '[', '(' -> members.open(i);
        case '}', ']', ')' -> members.close(i);
        case '=' -> end = assignments.read(i, members.lastOpening());
        case ':' -> end = members.read(i);
        default -> {}
      }
      if (end == i && i > 0 && names.hasDefaults()) {
        end = credentials.read(i);
      }
      i = Math.max(i, end - 1);
    }
    return found;
  }
}
