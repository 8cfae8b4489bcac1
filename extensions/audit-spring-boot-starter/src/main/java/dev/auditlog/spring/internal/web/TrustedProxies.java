package dev.auditlog.spring.internal.web;

import dev.auditlog.spring.internal.config.SetupException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the client behind the proxies that the host trusts. Immutable. */
final class TrustedProxies {
  private static final Pattern FOR = Pattern.compile("(?i)(?:^|;)\\s*for=\"?([^;\"]*)");
  private static final Pattern WITH_PORT =
      Pattern.compile("\\[([^]]*)](?::[\\w.-]+)?|([0-9.]+):[\\w.-]+");

  private final List<AddressRange> ranges = new ArrayList<>();
  private final boolean standardForm;

  TrustedProxies(List<String> proxies, String header) {
    for (String proxy : proxies) {
      ranges.add(
          AddressRange.parse(proxy)
              .orElseThrow(
                  () ->
                      SetupException.ofProperty(
                          "audit.web.trusted-proxies[" + ranges.size() + "]",
                          "It must be an IP address or a CIDR range, such as 10.0.0.0/8 or fd00::/8.")));
    }
    standardForm = header.equalsIgnoreCase("Forwarded");
  }

  /**
   * The first hop from the right that is no trusted proxy. Each proxy appends its own peer, so all
   * that stands further left is the client's own word.
   */
  String clientOf(String peer, List<String> headerLines) {
    String client = peer;
    // Quotes are not honoured: a client could open one to swallow what a proxy appends.
    String[] hops = String.join(",", headerLines).split(",", -1);
    for (int i = hops.length - 1; i >= 0 && !headerLines.isEmpty() && trusts(client); i--) {
      if (!hops[i].isBlank()) {
        client = addressIn(hops[i].strip());
      }
    }
    return client;
  }

  private String addressIn(String hop) {
    String text = hop;
    if (standardForm) {
      Matcher node = FOR.matcher(hop);
      text = node.find() ? node.group(1).strip() : "unknown";
    }
    Matcher withPort = WITH_PORT.matcher(text);
    return withPort.matches() ? withPort.group(withPort.group(1) == null ? 2 : 1) : text;
  }

  private boolean trusts(String address) {
    byte[] bytes = ranges.isEmpty() ? null : AddressRange.bytesOf(address);
    return bytes != null && ranges.stream().anyMatch(range -> range.contains(bytes));
  }
}
