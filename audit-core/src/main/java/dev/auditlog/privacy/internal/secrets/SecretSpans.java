package dev.auditlog.privacy.internal.secrets;

import dev.auditlog.privacy.Redaction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The parts of a text that were found to be secret. Not thread-safe. */
final class SecretSpans {
  private static final int NO_QUOTE = -1;
  private static final String CUT = "[truncated]";

  private final String text;
  private final List<Span> spans = new ArrayList<>();

  private record Span(int start, int end, int quoteAt) {}

  SecretSpans(String text) {
    this.text = text;
  }

  /** Notes a secret, and returns its end. */
  int add(int start, int end) {
    return addQuoted(start, end, NO_QUOTE);
  }

  /** The same for the value under a name, which stays if it is a boolean that may. */
  int add(int start, int end, Secrecy secrecy) {
    return staysAsBoolean(start, end, secrecy) ? end : add(start, end);
  }

  /** The same, with the mask between copies of the quote at an index, so that JSON stays JSON. */
  int addQuoted(int start, int end, int quoteAt) {
    if (start < end && !isMasked(start)) {
      spans.add(new Span(start, end, quoteAt));
    }
    return end;
  }

  boolean staysAsBoolean(int start, int end, Secrecy secrecy) {
    return secrecy == Secrecy.UNLESS_BOOLEAN && (is("true", start, end) || is("false", start, end));
  }

  boolean is(String word, int start, int end) {
    return end - start == word.length() && text.regionMatches(true, start, word, 0, word.length());
  }

  /** A stored text must be its own stored form, even if it was cut in the middle of a mask. */
  boolean isMasked(int start) {
    int cut = text.length() - CUT.length();
    return text.startsWith(Redaction.MASK, start)
        || (start <= cut
            && text.endsWith(CUT)
            && text.regionMatches(start, Redaction.MASK, 0, cut - start));
  }

  boolean isEmpty() {
    return spans.isEmpty();
  }

  /** Masks them in the text of which they were found in a layer. */
  String maskIn(String original, DecodedText layer) {
    spans.sort(Comparator.comparingInt(Span::start));
    StringBuilder masked = new StringBuilder();
    int copied = 0;
    for (Span span : spans) {
      if (layer.origin(span.start) >= copied) {
        String quote =
            span.quoteAt == NO_QUOTE
                ? ""
                : original.substring(layer.origin(span.quoteAt), layer.origin(span.quoteAt + 1));
        masked.append(original, copied, layer.origin(span.start));
        masked.append(quote).append(Redaction.MASK).append(quote);
      }
      copied = Math.max(copied, layer.origin(span.end));
    }
    return masked.append(original, copied, original.length()).toString();
  }
}
