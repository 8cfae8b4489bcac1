package dev.auditlog.forward.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.transfer.Format;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Checks of the builders' arguments. No message shows a value, since many are secrets. */
public final class Arguments {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

  /** Room for the barest entry inside the largest envelope. */
  private static final int LEAST_BYTES = 2048;

  private static final int MOST_BYTES = 64 << 20;

  private Arguments() {}

  public static void require(boolean holds, String faultAndRemedy) {
    if (!holds) {
      throw new InvalidArgumentException(faultAndRemedy);
    }
  }

  public static <T> T notNull(@Nullable T value, String name) {
    if (value == null) {
      throw new InvalidArgumentException(name + " must not be null.");
    }
    return value;
  }

  public static Format format(Format format) {
    require(
        format == Format.JSON_LINES || format == Format.OCSF, "format must be JSON_LINES or OCSF.");
    return format;
  }

  public static int maxBytes(long bytes) {
    require(
        bytes >= LEAST_BYTES && bytes <= MOST_BYTES,
        "maxBytes must be from 2,048 bytes to 64 MiB.");
    return (int) bytes;
  }

  public static Duration timeout(Duration timeout) {
    require(
        notNull(timeout, "timeout").compareTo(Duration.ofMillis(1)) >= 0
            && timeout.compareTo(Duration.ofHours(1)) <= 0,
        "timeout must be from a millisecond to an hour.");
    return timeout;
  }

  /** The text, if all of it has a form. The words finish the sentence "name must be". */
  public static String matching(String text, String pattern, String name, String words) {
    require(notNull(text, name).matches(pattern), name + " must be " + words + ".");
    return text;
  }

  /** A URL with a host and one of two schemes. */
  public static URI url(String text, String secure, String plain) {
    String form = "url must be like " + secure + "://host:port, or " + plain + ":// without TLS.";
    URI url;
    try {
      url = new URI(notNull(text, "url").strip());
    } catch (URISyntaxException e) {
      throw new InvalidArgumentException(form);
    }
    require(
        secure.equalsIgnoreCase(url.getScheme()) || plain.equalsIgnoreCase(url.getScheme()), form);
    require(
        url.getHost() != null,
        form + " A host's name is made of letters, digits, dots and hyphens.");
    require(url.getPort() != 0 && url.getPort() <= 0xFFFF, "url must have a port from 1 to 65535.");
    require(url.getRawUserInfo() == null, "url must not hold a user or password.");
    return url;
  }
}
