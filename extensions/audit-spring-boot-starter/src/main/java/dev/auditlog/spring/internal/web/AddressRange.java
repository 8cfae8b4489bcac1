package dev.auditlog.spring.internal.web;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A CIDR range of IPv4 or IPv6 addresses. Parsing takes only literals, and never asks DNS. */
record AddressRange(byte[] network, int bits) {
  private static final Pattern OCTET = Pattern.compile("0|[1-9][0-9]{0,2}");
  private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,43}");

  /** Reads {@code 10.0.0.0/8} or a single address. Empty for anything else. */
  static Optional<AddressRange> parse(String text) {
    String[] parts = text.strip().split("/", -1);
    byte[] network = parts.length > 2 ? null : bytesOf(parts[0]);
    if (network == null || (parts.length == 2 && !OCTET.matcher(parts[1]).matches())) {
      return Optional.empty();
    }
    int all = network.length * 8;
    // An IPv4-mapped address comes as four bytes, but its length counts all sixteen.
    int mapped = parts[0].contains(":") ? 128 - all : 0;
    int bits = parts.length == 2 ? Integer.parseInt(parts[1]) - mapped : all;
    return bits >= 0 && bits <= all
        ? Optional.of(new AddressRange(network, bits))
        : Optional.empty();
  }

  /** The bytes of an address, or null if the text is none. */
  static byte @Nullable [] bytesOf(String text) {
    if (text.contains(":")) {
      String literal = text.replaceFirst("%.*", "");
      try {
        // In brackets, the JDK takes it as a literal or not at all.
        return IPV6.matcher(literal).matches()
            ? InetAddress.getByName("[" + literal + "]").getAddress()
            : null;
      } catch (UnknownHostException e) {
        return null;
      }
    }
    String[] octets = text.split("\\.", -1);
    byte[] bytes = new byte[4];
    for (int i = 0; i < bytes.length; i++) {
      if (octets.length != bytes.length
          || !OCTET.matcher(octets[i]).matches()
          || Integer.parseInt(octets[i]) > 255) {
        return null;
      }
      bytes[i] = (byte) Integer.parseInt(octets[i]);
    }
    return bytes;
  }

  boolean contains(byte[] address) {
    if (address.length != network.length) {
      return false;
    }
    for (int bit = 0; bit < bits; bit++) {
      if (((address[bit / 8] ^ network[bit / 8]) & (0x80 >> (bit % 8))) != 0) {
        return false;
      }
    }
    return true;
  }
}
