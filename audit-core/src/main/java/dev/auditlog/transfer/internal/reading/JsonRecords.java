package dev.auditlog.transfer.internal.reading;

import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a JSON array, or objects that follow one another, as in JSON Lines, or the objects
 * of an array in each of those. It finds only where each ends, within the limits, and leaves their
 * grammar to Jackson. Not thread-safe.
 */
public final class JsonRecords implements RecordSource {
  // JSON below a comment or a code fence is refused as JSON, which names the line at fault.
  private static final Pattern START =
      Pattern.compile(
          "\\s*+\\z|\\s*+(?:(?:```|//|#).*+\\s++){0,20}(?:\\{|\\[\\s*+(?:[\\[\\]{\"0-9]|\\z))");

  private final TextCursor text;
  private final @Nullable ValuePath wrapped;
  private @Nullable JsonWrapper wrapper;
  private boolean started;
  private boolean inArray;
  private boolean needsComma;

  /** Takes where in each object the records are, or null if the objects are the records. */
  public JsonRecords(TextCursor text, @Nullable ValuePath wrapped) {
    this.wrapped = wrapped;
    this.text = text;
  }

  public static boolean recognises(String start) {
    return START.matcher(start).lookingAt();
  }

  @Override
  public @Nullable FileRecord next() {
    int c = skipWrappers();
    if (!started && c == '[') {
      inArray = true;
      text.read();
      c = skipSpace();
    }
    started = true;
    if (inArray) {
      return nextInArray(c);
    } else if (c != '{' && c != TextCursor.END) {
      String place = text.place();
      text.skipLine();
      throw FileError.inRecord(place, "A record must be a JSON object, starting with {.");
    }
    return c == TextCursor.END ? null : object();
  }

  /** Pages of an API, or files that were joined, give one wrapper after another. */
  private int skipWrappers() {
    while (true) {
      int c = skipSpace();
      if (wrapper != null && c == ']') {
        wrapper.leave();
        wrapper = null;
        inArray = false;
      } else if (wrapped != null && !inArray && c == '{') {
        wrapper = new JsonWrapper(text, wrapped);
        started = true;
        inArray = true;
        needsComma = false;
      } else {
        return c;
      }
    }
  }

  private @Nullable FileRecord nextInArray(int first) {
    int c = first;
    if (c == ']') {
      text.read();
      inArray = false;
      if (skipSpace() != TextCursor.END) {
        throw FileError.fatal(text.place(), "Text follows the end of the JSON array.");
      }
      return null;
    }
    if (needsComma && c != TextCursor.END) {
      if (c != ',') {
        throw FileError.fatal(text.place(), "A comma or ] must follow a record in a JSON array.");
      }
      text.read();
      c = skipSpace();
    }
    if (c != '{') {
      throw FileError.fatal(
          text.place(),
          switch (c) {
            case TextCursor.END -> "The JSON array is never closed, so the file may be cut short.";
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
    JsonBoundaries nesting = new JsonBoundaries();
    do {
      int c = text.peek();
      // In JSON Lines a line that was cut short must not swallow the next.
      boolean nextRecord =
          !inArray
              && c == '{'
              && text.column() == 1
              && text.line() == line + 1
              && !nesting.awaitsValue();
      if (c == TextCursor.END || nextRecord || (nesting.inString() && TextCursor.isLineEnd(c))) {
        String place = FileError.place(line, column);
        String cause =
            "This record is not complete: a JSON string or object in it is never closed.";
        throw inArray ? FileError.fatal(place, cause) : FileError.inRecord(place, cause);
      }
      out.append((char) c);
      if (nesting.after((char) c) > JsonBoundaries.MAX_DEPTH) {
        throw FileError.fatal(text.place(), JsonBoundaries.TOO_DEEP);
      }
      text.read();
    } while (nesting.depth() > 0);
    text.endRecord();
    String json = out.toString();
    IntFunction<String> places = offset -> place(json, offset, line, column);
    try {
      return new FileRecord(RecordValues.ofRecord(json), places, false, List.of(), null);
    } catch (RecordValues.Malformed e) {
      throw FileError.inRecord(places.apply(e.offset), String.valueOf(e.getMessage()));
    }
  }

  private static String place(String json, int offset, long line, long column) {
    TextCursor before = new TextCursor(json, 0);
    for (int i = 0; i < offset; i++) {
      before.read();
    }
    return FileError.place(
        line + before.line() - 1, before.column() + (before.line() == 1 ? column - 1 : 0));
  }

  private int skipSpace() {
    while (text.peek() != TextCursor.END && WhiteSpace.is((char) text.peek())) {
      text.read();
    }
    return text.peek();
  }
}
