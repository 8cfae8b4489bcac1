package dev.auditlog.transfer.internal.export;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.transfer.Format;
import java.util.function.Predicate;

/** One entry in one of the forms, whole or cut. */
public final class EntryText {
  /** The search ends once it is within this fraction of the most that fits. */
  private static final int PRECISION = 64;

  private EntryText() {}

  public static String of(AuditEntry entry, Format format) {
    return switch (format) {
      case JSON_LINES -> entry.toJson();
      case OCSF -> OcsfEvent.of(entry);
      case CSV -> {
        StringBuilder row = new StringBuilder();
        CsvWriter.row(entry, row);
        yield row.substring(0, row.length() - "\r\n".length());
      }
    };
  }

  /** Searches for the most room that each field can have. */
  public static String fitting(AuditEntry entry, Format format, Predicate<String> fits) {
    String whole = of(entry, format);
    if (fits.test(whole)) {
      return whole;
    }
    EntryCutter cutter = new EntryCutter(entry);
    String best = of(cutter.cutTo(0), format);
    int fitting = 0;
    int tooMuch = EntryCutter.bytes(whole);
    while (tooMuch - fitting > 1 + fitting / PRECISION) {
      int room = (fitting + tooMuch) / 2;
      String text = of(cutter.cutTo(room), format);
      if (fits.test(text)) {
        best = text;
        fitting = room;
      } else {
        tooMuch = room;
      }
    }
    return best;
  }
}
