package dev.auditlog.forward.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.transfer.Format;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.HexFormat;
import java.util.Locale;

/** An entry as JSON of a bounded size, and the parts of it that go into envelopes. */
public final class Encoding {
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);

  private Encoding() {}

  /** The entry between two texts of ASCII, cut so that all together take at most so many bytes. */
  public static byte[] enveloped(
      String start, AuditEntry entry, String end, Format format, int maxBytes) {
    int room = maxBytes - start.length() - end.length();
    String json =
        format.text(
            entry, text -> text.length() <= room / 3 || text.getBytes(UTF_8).length <= room);
    return (start + json + end).getBytes(UTF_8);
  }

  /**
   * The entry in printable ASCII. No reader can take that for another character set, nor any of it
   * for a line break or a terminal's command.
   */
  public static String ascii(AuditEntry entry, Format format, int maxBytes) {
    return escaped(
        format.text(
            entry, text -> text.length() <= maxBytes && escaped(text).length() <= maxBytes));
  }

  /** RFC 3339, to the microsecond. */
  public static String time(Instant time) {
    return TIME.format(time);
  }

  // JSON has such characters only inside strings, where an escape means the same.
  private static String escaped(String json) {
    StringBuilder out = new StringBuilder();
    int plainFrom = 0;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c > '~') {
        out.append(json, plainFrom, i).append("\\u").append(HexFormat.of().toHexDigits(c));
        plainFrom = i + 1;
      }
    }
    return plainFrom == 0 ? json : out.append(json, plainFrom, json.length()).toString();
  }
}
