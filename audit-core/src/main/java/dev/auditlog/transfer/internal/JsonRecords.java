package dev.auditlog.transfer.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a JSON array, or objects that follow one another, as in JSON Lines. It finds only
 * where each ends, within the limits, and leaves their grammar to Jackson. Not thread-safe.
 */
final class JsonRecords implements Records {
  // JSON below a comment or a code fence is refused as JSON, which names the line at fault.
  private static final Pattern START =
      Pattern.compile(
          "\\s*+\\z|\\s*+(?:(?:```|//|#).*+\\s++){0,20}(?:\\{|\\[\\s*+(?:[\\[\\]{\"0-9]|\\z))");

  private final Text text;
  private boolean started;
  private boolean inArray;
  private boolean needsComma;

  JsonRecords(Text text) {
    this.text = text;
  }

  static boolean recognises(String start) {
    return START.matcher(start).lookingAt();
  }

  @Override
  public @Nullable FileRecord next() {
    int c = skipSpace();
    if (!started && c == '[') {
      inArray = true;
      text.read();
      c = skipSpace();
    }
    started = true;
    if (inArray) {
      return nextInArray(c);
    } else if (c != '{' && c != Text.END) {
      String place = text.place();
      text.skipLine();
      throw Fault.inRecord(place, "A record must be a JSON object, starting with {.");
    }
    return c == Text.END ? null : object();
  }

  private @Nullable FileRecord nextInArray(int first) {
    int c = first;
    if (c == ']') {
      text.read();
      inArray = false;
      if (skipSpace() != Text.END) {
        throw Fault.fatal(text.place(), "Text follows the end of the JSON array.");
      }
      return null;
    }
    if (needsComma && c != Text.END) {
      if (c != ',') {
        throw Fault.fatal(text.place(), "A comma or ] must follow a record in a JSON array.");
      }
      text.read();
      c = skipSpace();
    }
    if (c != '{') {
      throw Fault.fatal(
          text.place(),
          switch (c) {
            case Text.END -> "The JSON array is never closed, so the file may be cut short.";
            case ']' -> "JSON allows no comma after the last record.";
            default -> "A record must be a JSON object, starting with {.";
          });
    }
    needsComma = true;
    return object();
  }

  private FileRecord object() {
    long line = text.line();
    long column = text.column();
    StringBuilder out = new StringBuilder(512);
    Nesting nesting = new Nesting();
    do {
      int c = text.peek();
      // In JSON Lines a line that was cut short must not swallow the next.
      boolean nextRecord =
          !inArray
              && c == '{'
              && text.column() == 1
              && text.line() == line + 1
              && !nesting.awaitsValue();
      if (c == Text.END || nextRecord || (nesting.inString() && Text.isLineEnd(c))) {
        String place = Fault.place(line, column);
        String cause =
            "This record is not complete: a JSON string or object in it is never closed.";
        throw inArray ? Fault.fatal(place, cause) : Fault.inRecord(place, cause);
      }
      out.append((char) c);
      if (nesting.after((char) c) > Nesting.MAX_DEPTH) {
        throw Fault.fatal(text.place(), Nesting.TOO_DEEP);
      }
      text.read();
    } while (nesting.depth() > 0);
    text.endRecord();
    String json = out.toString();
    IntFunction<String> places = offset -> place(json, offset, line, column);
    try {
      return new FileRecord(Members.ofRecord(json), places, false, List.of());
    } catch (Members.Malformed e) {
      throw Fault.inRecord(places.apply(e.offset), String.valueOf(e.getMessage()));
    }
  }

  private static String place(String json, int offset, long line, long column) {
    Text before = new Text(json, 0);
    for (int i = 0; i < offset; i++) {
      before.read();
    }
    return Fault.place(
        line + before.line() - 1, before.column() + (before.line() == 1 ? column - 1 : 0));
  }

  private int skipSpace() {
    while (text.peek() != Text.END && Blanks.is((char) text.peek())) {
      text.read();
    }
    return text.peek();
  }
}
