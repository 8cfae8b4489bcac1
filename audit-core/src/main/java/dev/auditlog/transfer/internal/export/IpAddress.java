package dev.auditlog.transfer.internal.export;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An IP address and perhaps a port, found in text by its form alone: nothing is resolved. */
public record IpAddress(String ip, @Nullable Integer port) {
  private static final int OCSF_MAX_LENGTH = 40;
  private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
  private static final String V4 = OCTET + "(?:\\." + OCTET + "){3}";
  private static final Pattern PLAIN_V4 = Pattern.compile(V4);
  private static final Pattern V4_ENDING = Pattern.compile("(?<=:)" + V4 + "\\z");
  private static final Pattern GROUPS = Pattern.compile("\\p{XDigit}{1,4}(?::\\p{XDigit}{1,4})*");
  private static final Pattern WITH_PORT =
      Pattern.compile("(?:\\[([^\\]]+)\\]|([0-9.]+))(?::([0-9]{1,5}))?");

  public static Optional<IpAddress> in(String text) {
    Matcher parts = WITH_PORT.matcher(text);
    String ip = text;
    Integer port = null;
    if (parts.matches()) {
      ip = Objects.requireNonNullElse(parts.group(1), parts.group(2));
      port = parts.group(3) == null ? null : Integer.valueOf(parts.group(3));
    }
    boolean valid =
        ip.length() <= OCSF_MAX_LENGTH
            && (port == null || port <= 0xFFFF)
            && (PLAIN_V4.matcher(ip).matches() || isV6(ip));
    return valid ? Optional.of(new IpAddress(ip, port)) : Optional.empty();
  }

  private static boolean isV6(String text) {
    String[] halves = V4_ENDING.matcher(text).replaceFirst("0:0").split("::", -1);
    int groups = 0;
    for (String half : halves) {
      if (!half.isEmpty()) {
        if (!GROUPS.matcher(half).matches()) {
          return false;
        }
        groups += half.split(":", -1).length;
      }
    }
    return halves.length == 1 ? groups == 8 : halves.length == 2 && groups < 8;
  }
}
