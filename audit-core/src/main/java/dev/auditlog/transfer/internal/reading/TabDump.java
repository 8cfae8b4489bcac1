package dev.auditlog.transfer.internal.reading;

import java.util.List;

/**
 * The text format of PostgreSQL's {@code COPY} and of {@code mariadb -B}: tabs between the cells,
 * escapes with a backslash, no quotes, and {@code \N} for no value.
 */
public final class TabDump {
  public static final String NULL = "\\N";
  public static final String END_OF_DATA = "\\.";

  private static final String ESCAPES = "\\tnrbfv0";
  private static final String ESCAPED = "\\\t\n\r\b\f\013\0";

  /** What a tab-separated file's backslashes show. */
  public enum Verdict {
    /** It has none, or one that no dump would write. */
    PLAIN,
    /** All could be escapes, but so could the one in {@code C:\tmp}. */
    UNCLEAR,
    DUMP
  }

  private TabDump() {}

  /** Reads a file's rows from a line on. */
  public static Verdict survey(TextCursor text, long firstLine) {
    Verdict verdict = Verdict.PLAIN;
    CsvParser rows = new CsvParser(text, '\t', false);
    while (text.line() < firstLine && text.peek() != TextCursor.END) {
      text.skipLine();
    }
    for (List<CsvParser.Cell> row = rows.next(); row != null; row = rows.next()) {
      text.endRecord();
      for (CsvParser.Cell written : row) {
        String cell = written.text().indexOf('\\') < 0 ? "" : unquoted(written, true);
        if (cell.isEmpty() || (cell.equals(END_OF_DATA) && row.size() == 1)) {
          continue;
        } else if (!cell.equals(NULL) && !hasOnlyEscapes(cell)) {
          return Verdict.PLAIN;
        }
        verdict = verdict == Verdict.DUMP || showsADump(cell) ? Verdict.DUMP : Verdict.UNCLEAR;
      }
    }
    return verdict;
  }

  /** The value of a cell, which is empty for none. */
  public static String valueOf(CsvParser.Cell written, boolean allQuoted) {
    String cell = unquoted(written, allQuoted);
    StringBuilder value = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length() && !cell.equals(NULL); ) {
      int escape = escapeAt(cell, i);
      value.append(escape < 0 ? cell.charAt(i) : ESCAPED.charAt(escape));
      i += escape < 0 ? 1 : 2;
    }
    return value.toString();
  }

  // Windows starts a share's name with two backslashes, and JSON has escapes of its own.
  private static boolean showsADump(String cell) {
    return cell.equals(NULL) || (cell.indexOf("\\\\", 1) > 0 && !RecordValues.isJson(cell));
  }

  private static boolean hasOnlyEscapes(String cell) {
    for (int i = cell.indexOf('\\'); i >= 0; i = cell.indexOf('\\', i + 2)) {
      if (escapeAt(cell, i) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int escapeAt(String cell, int i) {
    return cell.charAt(i) == '\\' && i + 1 < cell.length()
        ? ESCAPES.indexOf(cell.charAt(i + 1))
        : -1;
  }

  /** A spreadsheet that saves a dump again quotes the cells that hold quotes, or all cells. */
  private static String unquoted(CsvParser.Cell written, boolean allQuoted) {
    String cell = written.trimmed();
    if (written.quoted() || cell.length() < 2 || !cell.startsWith("\"") || !cell.endsWith("\"")) {
      return cell;
    }
    String inside = cell.substring(1, cell.length() - 1);
    boolean doubled = !inside.replace("\"\"", "").contains("\"");
    return doubled && (allQuoted || inside.contains("\"")) ? inside.replace("\"\"", "\"") : cell;
  }
}
