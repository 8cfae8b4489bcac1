package dev.auditlog.transfer.internal.reading;

import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/** A file's characters, with their line and column, and the limit on a record. Not thread-safe. */
public final class TextCursor {
  public static final int END = -1;

  /** Room for our largest entry as CSV, where 2 MiB of JSON may have every quote doubled. */
  public static final int MAX_RECORD = 5_000_000;

  private final @Nullable CharsetDecoding decoding;
  private final CharBuffer chars;
  private long line = 1;
  private long column = 1;
  private long recordLine = 1;
  private int room = MAX_RECORD;
  private boolean afterReturn;

  public TextCursor(CharsetDecoding decoding) {
    this.decoding = decoding;
    this.chars = CharBuffer.allocate(1 << 16).limit(0);
  }

  public TextCursor(String text, int from) {
    this.decoding = null;
    this.chars = CharBuffer.wrap(text, from, text.length());
  }

  public long line() {
    return line;
  }

  long column() {
    return column;
  }

  String place() {
    return FileError.place(line, column);
  }

  /** What comes next, as far as it is decoded: at the start, some 65,000 characters. */
  public String ahead() {
    return peek() == END ? "" : chars.toString();
  }

  /** Starts to count anew. Blank lines count towards the record that follows them. */
  public void endRecord() {
    room = MAX_RECORD;
    recordLine = line;
  }

  public int peek() {
    if (!chars.hasRemaining()) {
      if (decoding == null) {
        return END;
      }
      decoding.fill(chars.clear());
      if (!chars.flip().hasRemaining()) {
        String fault = decoding.fault();
        if (fault != null) {
          throw FileError.fatal(place(), fault);
        }
        return END;
      }
    }
    return chars.get(chars.position());
  }

  public int read() {
    int c = peek();
    if (c == END) {
      return END;
    }
    if (room-- == 0) {
      throw FileError.fatal(
          FileError.place(recordLine, 1),
          "No record ends within 5,000,000 characters of here, which is the limit. Look for an open quote or bracket.");
    }
    chars.position(chars.position() + 1);
    if (isLineEnd(c)) {
      line += c == '\n' && afterReturn ? 0 : 1;
      column = 1;
    } else {
      column++;
    }
    afterReturn = c == '\r';
    return c;
  }

  void skipLine() {
    int c = read();
    while (c != END && !isLineEnd(c)) {
      c = read();
    }
  }

  static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }
}
