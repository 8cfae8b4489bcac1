package dev.auditlog.privacy.internal.secrets;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A text with layers of escapes undone, which knows where each character came from. */
final class DecodedText {
  private static final String ESCAPES = "\"'\\/nrt";
  private static final String ESCAPED = "\"'\\/\n\r\t";

  private final String text;
  private final int @Nullable [] origins;

  private DecodedText(String text, int @Nullable [] origins) {
    this.text = text;
    this.origins = origins;
  }

  static DecodedText of(String text) {
    return new DecodedText(text, null);
  }

  String text() {
    return text;
  }

  /** Where a character, or the end, is in the outermost text. */
  int origin(int index) {
    return origins == null ? index : origins[index];
  }

  /** Without JSON's escapes or, if it has none, without those of a URL. Null if it has neither. */
  @Nullable DecodedText decoded() {
    DecodedText unescaped = without('\\');
    return unescaped == null ? without('%') : unescaped;
  }

  private @Nullable DecodedText without(char mark) {
    if (text.indexOf(mark) < 0 && (mark != '%' || text.indexOf('+') < 0)) {
      return null;
    }
    StringBuilder plain = new StringBuilder(text.length());
    int[] from = new int[text.length() + 1];
    for (int i = 0; i < text.length(); ) {
      from[plain.length()] = origin(i);
      i += mark == '%' ? decodeUrl(i, plain) : decodeJson(i, plain);
    }
    from[plain.length()] = origin(text.length());
    return text.contentEquals(plain) ? null : new DecodedText(plain.toString(), from);
  }

  /** Appends one character, and tells how many it took. */
  private int decodeUrl(int at, StringBuilder plain) {
    char c = text.charAt(at);
    int code = c == '%' ? hex(at + 1, 2) : -1;
    plain.append(code >= 0 ? (char) code : c == '+' ? ' ' : c);
    return code >= 0 ? 3 : 1;
  }

  private int decodeJson(int at, StringBuilder plain) {
    if (text.charAt(at) == '\\' && at + 1 < text.length()) {
      int simple = ESCAPES.indexOf(text.charAt(at + 1));
      int code = text.charAt(at + 1) == 'u' ? hex(at + 2, 4) : -1;
      if (simple >= 0 || code >= 0) {
        plain.append(simple >= 0 ? ESCAPED.charAt(simple) : (char) code);
        return simple >= 0 ? 2 : 6;
      }
    }
    plain.append(text.charAt(at));
    return 1;
  }

  private int hex(int start, int digits) {
    for (int i = start; i < start + digits; i++) {
      if (i >= text.length() || !HexFormat.isHexDigit(text.charAt(i))) {
        return -1;
      }
    }
    return HexFormat.fromHexDigits(text, start, start + digits);
  }
}
