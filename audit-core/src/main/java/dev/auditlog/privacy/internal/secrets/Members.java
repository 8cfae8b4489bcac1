package dev.auditlog.privacy.internal.secrets;

import java.util.ArrayList;
import java.util.List;

/** Finds secrets written as {@code name: value}: in JSON, and on the lines of headers or YAML. */
final class Members extends TextReader {
  // Deeper levels share one. A pair's value is searched again for each level around it.
  private static final int MOST_LEVELS = 32;

  private final SecretNames names;
  private final List<Level> levels = new ArrayList<>();
  private int depth;
  private int endOfString;

  /** What one pair of brackets has shown so far of a pair's label and values. */
  private static final class Level {
    int opening = -1;
    Secrecy label = Secrecy.NONE;
    final List<Value> unlabelled = new ArrayList<>();
  }

  private record Value(int start, int quoteAt) {}

  Members(String text, SecretNames names, SecretSpans found) {
    super(text, found);
    this.names = names;
  }

  void open(int bracket) {
    if (bracket >= endOfString) {
      depth++;
      Level level = level();
      level.opening = bracket;
      level.label = Secrecy.NONE;
      level.unlabelled.clear();
    }
  }

  void close(int bracket) {
    if (bracket >= endOfString && depth > 0) {
      depth--;
    }
  }

  /** The index of the innermost open bracket, or -1. */
  int lastOpening() {
    return depth == 0 ? -1 : level().opening;
  }

  /** Reads around a colon, and returns the index to go on from. */
  int read(int colon) {
    int quote = skipBlanksBack(colon) - 1;
    if (!isQuote(quote)) {
      return isAny(" \t\"'", colon + 1) ? readLine(colon) : colon;
    }
    if (at(quote - 1) == '\\') {
      return colon; // Its quotes are escaped, so it is read in the next layer.
    }
    int nameStart = quote;
    while (nameStart > 0
        && quote - nameStart < SecretNames.LONGEST_USUAL_NAME
        && at(nameStart - 1) != at(quote)) {
      nameStart--;
    }
    Value value = new Value(skip(colon + 1, Character::isWhitespace), quote);
    return Math.max(colon, readMember(names.judge(text.substring(nameStart, quote)), value));
  }

  /** Returns the end of what it masked, or 0. */
  private int readMember(SecretNames.Verdict name, Value value) {
    Level level = level();
    Secrecy secrecy =
        name.role() == PairRole.VALUE ? name.secrecy().or(level.label) : name.secrecy();
    if (secrecy != Secrecy.NONE) {
      return mask(value, secrecy);
    }
    if (name.role() == PairRole.VALUE) {
      level.unlabelled.add(value);
    }
    if (!isQuote(value.start)) {
      return 0;
    }
    int closing = closingQuote(value.start);
    endOfString = Math.max(endOfString, closing);
    int end = 0;
    if (name.role() == PairRole.LABEL) {
      level.label = level.label.or(names.ofLabel(text.substring(value.start + 1, closing)));
      if (level.label != Secrecy.NONE) {
        for (Value earlier : level.unlabelled) {
          end = earlier.start < end ? end : mask(earlier, level.label);
        }
        level.unlabelled.clear();
      }
    }
    return end;
  }

  private int mask(Value value, Secrecy secrecy) {
    int start = value.start;
    if (isQuote(start)) {
      return found.add(start + 1, closingQuote(start));
    }
    int end =
        isAny("[{", start)
            ? endOfContainer(start)
            : skip(start, c -> !Character.isWhitespace(c) && ",]}\"".indexOf(c) < 0);
    return found.is("null", start, end) || found.staysAsBoolean(start, end, secrecy)
        ? end
        : found.addQuoted(start, end, value.quoteAt);
  }

  private int endOfContainer(int start) {
    int open = 0;
    for (int i = start; i < text.length(); i++) {
      if (isQuote(i)) {
        i = closingQuote(i);
      } else if (isAny("[{", i)) {
        open++;
      } else if (isAny("]}", i) && --open == 0) {
        return i + 1;
      }
    }
    return text.length();
  }

  /**
   * A name with no quotes counts only where no sentence leads up to it, as in "Bad token: ...", or
   * before a scheme such as Basic.
   */
  private int readLine(int colon) {
    int nameStart = startOfName(colon);
    int before = skipBlanksBack(nameStart) - 1;
    boolean quoted = isQuote(nameStart - 1);
    boolean listed = depth > 0 && isAny("{[,", before);
    boolean inSentence = !(quoted || listed || isLineEnd(before));
    int start = skipScheme(skipBlanks(colon + 1));
    if (nameStart == colon || (inSentence && start == skipBlanks(colon + 1))) {
      return colon;
    }
    Secrecy secrecy = names.judge(text.substring(nameStart, colon)).secrecy();
    if (secrecy == Secrecy.NONE || at(start) == '\\' || found.isMasked(start)) {
      return colon;
    }
    if (isQuote(start)) {
      boolean endsOuterString = quoted && at(start) == at(nameStart - 1);
      return endsOuterString ? colon : found.add(start + 1, closingQuote(start), secrecy);
    }
    String ends =
        "\r\n"
            + (quoted
                ? String.valueOf(at(nameStart - 1))
                : listed ? ",]}" : inSentence ? " &\"" : "");
    int end = skip(start, c -> ends.indexOf(c) < 0);
    return found.add(start, beforeEscapes(start, end), secrecy);
  }

  private Level level() {
    int index = Math.min(depth, MOST_LEVELS);
    while (levels.size() <= index) {
      levels.add(new Level());
    }
    return levels.get(index);
  }
}
