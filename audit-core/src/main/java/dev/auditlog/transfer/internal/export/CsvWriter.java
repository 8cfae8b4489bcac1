package dev.auditlog.transfer.internal.export;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.text.FieldText;
import dev.auditlog.transfer.internal.text.FormulaGuard;
import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.util.stream.Collectors;

/** Writes entries as RFC 4180 records. */
public final class CsvWriter {
  // Without it, Excel reads the file in the system's code page.
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private CsvWriter() {}

  public static void header(StringBuilder out) {
    out.append(BYTE_ORDER_MARK)
        .append(FieldText.FIELDS.stream().map(Field::column).collect(Collectors.joining(",")))
        .append("\r\n");
  }

  public static void row(AuditEntry entry, StringBuilder out) {
    for (Field field : FieldText.FIELDS) {
      if (field != Field.ID) {
        out.append(',');
      }
      String text = FieldText.of(field, entry);
      if (text != null && !text.isEmpty()) {
        cell(FormulaGuard.add(text), out);
      }
    }
    out.append("\r\n");
  }

  private static void cell(String text, StringBuilder out) {
    if (needsQuotes(text)) {
      out.append('"').append(text.replace("\"", "\"\"")).append('"');
    } else {
      out.append(text);
    }
  }

  // More than the RFC asks: LibreOffice splits at semicolons and tabs too, and many readers trim.
  private static boolean needsQuotes(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == ',' || c == ';') {
        return true;
      }
    }
    return WhiteSpace.is(text.charAt(0)) || WhiteSpace.is(text.charAt(text.length() - 1));
  }
}
