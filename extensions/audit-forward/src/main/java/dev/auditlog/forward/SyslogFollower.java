package dev.auditlog.forward;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.forward.internal.Arguments;
import dev.auditlog.forward.internal.syslog.SyslogConnection;
import dev.auditlog.forward.internal.syslog.SyslogFormat;
import dev.auditlog.forward.internal.syslog.SyslogSender;
import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Sends each entry as an RFC 5424 message with octet counting, over TCP or TLS.
 *
 * <p>Syslog has no acknowledgement. What a connection carried is kept in memory, and sent again
 * unless the receiver closes that connection in order. Entries can still be lost: those that a
 * receiver had read but not stored when it crashed, and the last few seconds' if both sides fail.
 */
public final class SyslogFollower implements Follower, AutoCloseable {
  private final SyslogSender sender;

  private SyslogFollower(Builder given) {
    int usualPort = given.isSecure() ? 6514 : 514;
    sender =
        new SyslogSender(
            new SyslogConnection.Receiver(
                given.url.getHost().replaceAll("[\\[\\]]", ""),
                given.url.getPort() < 0 ? usualPort : given.url.getPort(),
                given.isSecure(),
                given.sslContext,
                given.timeout),
            new SyslogFormat(
                given.facility,
                given.hostName == null ? localHostName() : given.hostName,
                given.appName,
                given.format,
                given.maxBytes),
            SyslogSender.Timing.USUAL);
  }

  /**
   * Starts to describe a receiver.
   *
   * @param url {@code tls://host:port} or {@code tcp://host:port}. The usual ports, 6514 and 514,
   *     may be left out.
   */
  public static Builder to(String url) {
    URI parsed = Arguments.url(url, "tls", "tcp");
    Arguments.require(
        parsed.getRawPath().length() <= 1 && parsed.getRawQuery() == null,
        "url must end with the host or the port.");
    return new Builder(parsed);
  }

  @Override
  public void accept(List<SealedEntry> entries) {
    sender.send(entries);
  }

  /**
   * Waits up to two seconds for the receiver to read the rest, and logs a warning if it does not.
   */
  @Override
  public void close() {
    sender.close();
  }

  private static String localHostName() {
    try {
      String name = InetAddress.getLocalHost().getHostName();
      return name.matches("[!-~]{1,255}") ? name : "-";
    } catch (UnknownHostException e) {
      return "-";
    }
  }

  /** The settings. A bad one throws {@link InvalidArgumentException} at once. Not thread-safe. */
  public static final class Builder {
    private final URI url;
    private int facility = 13;
    private String appName = "audit-log";
    private @Nullable String hostName;
    private Format format = Format.JSON_LINES;
    private int maxBytes = 8000;
    private Duration timeout = Arguments.DEFAULT_TIMEOUT;
    private @Nullable SSLContext sslContext;

    private Builder(URI url) {
      this.url = url;
    }

    /**
     * The facility's number; by default 13, "log audit". {@code local0} to {@code local7} are 16 to
     * 23.
     */
    public Builder facility(int facility) {
      Arguments.require(facility >= 0 && facility <= 23, "facility must be from 0 to 23.");
      this.facility = facility;
      return this;
    }

    /** The header's APP-NAME; {@code audit-log} by default. */
    public Builder appName(String appName) {
      this.appName =
          Arguments.matching(
              appName, "[!-~]{1,48}", "appName", "1 to 48 characters of ASCII, with no space");
      return this;
    }

    /** The header's HOSTNAME; by default that of the node that delivers. */
    public Builder hostName(String hostName) {
      this.hostName =
          Arguments.matching(
              hostName, "[!-~]{1,255}", "hostName", "1 to 255 characters of ASCII, with no space");
      return this;
    }

    /** The form of each entry: {@code JSON_LINES}, the default, or {@code OCSF}. */
    public Builder format(Format format) {
      this.format = Arguments.format(format);
      return this;
    }

    /**
     * The largest message with its header, past which an entry is cut; 8,000 by default, which
     * rsyslog takes, and at least 2,048.
     */
    public Builder maxBytes(long maxBytes) {
      this.maxBytes = Arguments.maxBytes(maxBytes);
      return this;
    }

    /** How long connecting, a write or the receiver's closing may take; 30 seconds by default. */
    public Builder timeout(Duration timeout) {
      this.timeout = Arguments.timeout(timeout);
      return this;
    }

    /**
     * Whom to trust, and which client certificate to show, in place of the JVM's default. The
     * host's name is still checked.
     */
    public Builder sslContext(SSLContext sslContext) {
      Arguments.require(isSecure(), "sslContext needs a url with tls.");
      this.sslContext = Arguments.notNull(sslContext, "sslContext");
      return this;
    }

    /** Makes the follower. It connects only when it has something to send. */
    public SyslogFollower build() {
      return new SyslogFollower(this);
    }

    private boolean isSecure() {
      return url.getScheme().equalsIgnoreCase("tls");
    }
  }
}
