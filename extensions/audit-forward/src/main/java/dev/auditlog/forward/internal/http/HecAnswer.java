package dev.auditlog.forward.internal.http;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the HTTP Event Collector said. Only numbers are taken from the body. */
record HecAnswer(HttpAnswer http) {
  private static final Pattern CODE = number("code");
  private static final Pattern INVALID_EVENT = number("invalid-event-number");
  private static final Pattern ACK_ID = number("ackId");

  /**
   * A 200 alone is not enough, since a login page or the health endpoint gives that too. The codes
   * 24 and 25 are successes with a warning that queues are filling.
   */
  boolean isSuccess() {
    int code = code();
    return http.isSuccess() && (code == 0 || code == 24 || code == 25);
  }

  /** The index of the event at fault, if the fault is in an event and not in the settings. */
  OptionalLong invalidEvent() {
    int code = code();
    boolean ofEvent = http.status() == 400 && (code == 6 || code == 12 || code == 13 || code == 15);
    return ofEvent ? find(INVALID_EVENT) : OptionalLong.empty();
  }

  /** Present if the token has indexer acknowledgement on. */
  OptionalLong ackId() {
    return find(ACK_ID);
  }

  boolean acknowledges(long ackId) {
    return Pattern.compile("\"" + ackId + "\"\\s*:\\s*true").matcher(http.body()).find();
  }

  /** A sentence to follow the status, or none. */
  String remark() {
    int code = code();
    return switch (code) {
      case 1, 22 -> " The token is disabled.";
      case 2, 3, 4, 21 -> " The token is not valid.";
      case 6, 12, 13, 15 -> " Splunk cannot read the event.";
      case 7 -> " The token may not write to that index.";
      case 9, 26, 27 -> " Splunk is busy.";
      case -1, 17 -> http.status() < 500 ? " Check that the URL is the event collector's." : "";
      default -> " Splunk's code is " + code + ".";
    };
  }

  private int code() {
    return (int) Math.min(find(CODE).orElse(-1), 999);
  }

  private OptionalLong find(Pattern member) {
    Matcher found = member.matcher(http.body());
    return found.find() ? OptionalLong.of(Long.parseLong(found.group(1))) : OptionalLong.empty();
  }

  private static Pattern number(String name) {
    return Pattern.compile("\"" + name + "\"\\s*:\\s*\"?([0-9]{1,18})", Pattern.CASE_INSENSITIVE);
  }
}
