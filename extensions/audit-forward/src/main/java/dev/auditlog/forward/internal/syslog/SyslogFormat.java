package dev.auditlog.forward.internal.syslog;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.forward.internal.Encoding;
import dev.auditlog.transfer.Format;
import java.time.Instant;
import java.util.regex.Pattern;

/**
 * An entry as an RFC 5424 message, framed by its length as in RFC 5425 and RFC 6587.
 *
 * <p>The JSON is ASCII. A message in UTF-8 would have to start with a byte-order mark, which
 * receivers hand on to their JSON parsers, and those refuse it.
 */
public record SyslogFormat(
    int facility, String hostName, String appName, Format format, int maxBytes) {
  private static final int MOST_IN_MESSAGE_ID = 32;
  private static final Pattern NOT_IN_A_HEADER = Pattern.compile("[^!-~]");

  /** From this time on, rsyslog takes the timestamp for malformed, and with it the whole header. */
  private static final Instant TOO_LATE = Instant.parse("2100-01-01T00:00:00Z");

  byte[] frame(AuditEntry entry) {
    int severity =
        switch (entry.outcome()) {
          case SUCCESS -> 6;
          case FAILURE -> 4;
          case ERROR -> 3;
        };
    String action = NOT_IN_A_HEADER.matcher(entry.action()).replaceAll("_");
    String header =
        String.join(
            " ",
            "<" + (8 * facility + severity) + ">1",
            entry.occurredAt().isBefore(TOO_LATE) ? Encoding.time(entry.occurredAt()) : "-",
            hostName,
            appName,
            "-",
            action.substring(0, Math.min(action.length(), MOST_IN_MESSAGE_ID)),
            "- ");
    String message = header + Encoding.ascii(entry, format, maxBytes - header.length());
    return (message.length() + " " + message).getBytes(US_ASCII);
  }
}
