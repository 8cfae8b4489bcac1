package dev.auditlog.transfer.internal.reading;

import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows of cells. It takes RFC 4180 and, beyond it, any line end, space around a
 * quoted cell, and quotes inside an unquoted one. Not thread-safe.
 */
public final class CsvParser {
  public static final int MAX_COLUMNS = 16_384;

  private final TextCursor text;
  private final char separator;
  private final boolean quotes;
  private final StringBuilder cell = new StringBuilder();

  /** A cell as it was written. Only quotes vouch for the space at its ends. */
  public record Cell(String text, boolean quoted) {
    public String trimmed() {
      return quoted ? text : WhiteSpace.trim(text);
    }
  }

  public CsvParser(TextCursor text, char separator) {
    this(text, separator, true);
  }

  /** A parser to which a quote may be a character like any other. */
  public CsvParser(TextCursor text, char separator, boolean quotes) {
    this.quotes = quotes;
    this.text = text;
    this.separator = separator;
  }

  /** The next row, or null at the end. */
  public @Nullable List<Cell> next() {
    if (text.peek() == TextCursor.END) {
      return null;
    }
    List<Cell> cells = new ArrayList<>();
    int end;
    do {
      if (cells.size() == MAX_COLUMNS) {
        throw FileError.fatal(
            FileError.place(text.line(), MAX_COLUMNS + 1), "A row may have at most 16,384 cells.");
      }
      cells.add(cell(cells.size() + 1));
      end = text.read();
    } while (end == separator);
    if (end == '\r' && text.peek() == '\n') {
      text.read();
    }
    return cells;
  }

  private Cell cell(int column) {
    cell.setLength(0);
    while (!atCellEnd() && WhiteSpace.is((char) text.peek())) {
      cell.append((char) text.read());
    }
    if (quotes && text.peek() == '"') {
      return quoted(column);
    }
    while (!atCellEnd()) {
      cell.append((char) text.read());
    }
    return new Cell(cell.toString(), false);
  }

  private Cell quoted(int column) {
    long line = text.line();
    cell.setLength(0);
    text.read();
    for (int c = text.read(); c != '"' || text.peek() == '"'; c = text.read()) {
      if (c == TextCursor.END) {
        throw FileError.fatal(
            FileError.place(line, column), "The quote that opens this cell is never closed.");
      }
      cell.append((char) (c == '"' ? text.read() : c));
    }
    while (!atCellEnd()) {
      if (!WhiteSpace.is((char) text.read())) {
        text.skipLine();
        throw FileError.inRecord(
            FileError.place(line, column),
            "Text follows this cell's closing quote. A quote inside a quoted cell must be doubled.");
      }
    }
    return new Cell(cell.toString(), true);
  }

  private boolean atCellEnd() {
    int c = text.peek();
    return c == separator || c == TextCursor.END || TextCursor.isLineEnd(c);
  }
}
