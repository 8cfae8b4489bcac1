package dev.auditlog.forward;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.forward.internal.Arguments;
import dev.auditlog.forward.internal.http.HecSender;
import dev.auditlog.forward.internal.http.HttpPoster;
import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Sends entries to Splunk's HTTP Event Collector, in batches of bounded size. If the token has
 * indexer acknowledgement on, a batch counts as delivered only once it is acknowledged.
 */
public final class SplunkFollower implements Follower, AutoCloseable {
  private final HttpPoster poster;
  private final HecSender sender;

  private SplunkFollower(Builder given) {
    // A load balancer's cookie brings the question for an acknowledgement to the right server.
    poster = new HttpPoster(given.timeout, given.sslContext, /* keepsCookies= */ true);
    sender =
        new HecSender(poster, given.url, given.token, given.metadata, given.format, given.maxBytes);
  }

  /**
   * Starts to describe a collector.
   *
   * @param url such as {@code https://splunk.example.com:8088}. One with no path gets {@code
   *     /services/collector/event}.
   * @param token the collector's token, which no message shows
   */
  public static Builder to(String url, String token) {
    URI parsed = Arguments.url(url, "https", "http");
    Arguments.require(
        !parsed.getRawPath().contains("/services/collector/raw"),
        "url must be that of the collector's event endpoint, and not of its raw one.");
    return new Builder(
        parsed,
        Arguments.matching(
            Arguments.notNull(token, "token").strip(),
            "[!-~]+",
            "token",
            "ASCII with no space, and without the word Splunk before it"));
  }

  @Override
  public void accept(List<SealedEntry> entries) {
    sender.send(entries);
  }

  @Override
  public void close() {
    poster.close();
  }

  /** The settings. A bad one throws {@link InvalidArgumentException} at once. Not thread-safe. */
  public static final class Builder {
    private final URI url;
    private final String token;
    private final Map<String, String> metadata = new TreeMap<>();
    private Format format = Format.JSON_LINES;
    private int maxBytes = 1_000_000;
    private Duration timeout = Arguments.DEFAULT_TIMEOUT;
    private @Nullable SSLContext sslContext;

    private Builder(URI url, String token) {
      this.url = url;
      this.token = token;
    }

    /** The events' index; by default the token's. */
    public Builder index(String index) {
      return describe("index", index);
    }

    /** The events' source; by default the token's. */
    public Builder source(String source) {
      return describe("source", source);
    }

    /** The events' source type; by default the token's. */
    public Builder sourceType(String sourceType) {
      return describe("sourcetype", sourceType);
    }

    /** The events' host; by default Splunk chooses. */
    public Builder host(String host) {
      return describe("host", host);
    }

    /** The form of each entry: {@code JSON_LINES}, the default, or {@code OCSF}. */
    public Builder format(Format format) {
      this.format = Arguments.format(format);
      return this;
    }

    /**
     * The largest batch, and so the size past which an entry is cut; 1,000,000 by default, and at
     * least 2,048.
     */
    public Builder maxBytes(long maxBytes) {
      this.maxBytes = Arguments.maxBytes(maxBytes);
      return this;
    }

    /**
     * How long a request may take in all, and how long to wait for an acknowledgement; 30 seconds
     * by default.
     */
    public Builder timeout(Duration timeout) {
      this.timeout = Arguments.timeout(timeout);
      return this;
    }

    /**
     * Whom to trust, and which client certificate to show, in place of the JVM's default. The
     * host's name is still checked.
     */
    public Builder sslContext(SSLContext sslContext) {
      Arguments.require(
          url.getScheme().equalsIgnoreCase("https"), "sslContext needs a url with https.");
      this.sslContext = Arguments.notNull(sslContext, "sslContext");
      return this;
    }

    /** Makes the follower. It connects only when it has something to send. */
    public SplunkFollower build() {
      return new SplunkFollower(this);
    }

    private Builder describe(String name, String value) {
      metadata.put(
          name,
          Arguments.matching(
              value,
              "[ -~&&[^\"\\\\]]{1,160}",
              name,
              "1 to 160 characters of ASCII, with no quote or backslash"));
      return this;
    }
  }
}
