package dev.auditlog.forward;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.forward.internal.Arguments;
import dev.auditlog.forward.internal.http.HttpPoster;
import dev.auditlog.forward.internal.http.WebhookSecret;
import dev.auditlog.forward.internal.http.WebhookSender;
import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Posts each entry as a signed webhook, by the <a href="https://www.standardwebhooks.com">Standard
 * Webhooks</a> specification. The {@code webhook-id} is the entry's id.
 *
 * <p>Only a 2xx status is a success. 410 stops the follower, 413 has the entry cut, 422 refuses it
 * for good, and all else is tried again, no sooner than {@code Retry-After} says.
 */
public final class WebhookFollower implements Follower, AutoCloseable {
  private final HttpPoster poster;
  private final WebhookSender sender;

  private WebhookFollower(Builder given) {
    poster = new HttpPoster(given.timeout, given.sslContext, /* keepsCookies= */ false);
    sender =
        new WebhookSender(
            poster, given.url, given.headers, given.secrets, given.format, given.maxBytes);
  }

  /**
   * Starts to describe an endpoint.
   *
   * @param url an {@code https} or {@code http} URL, which no message shows
   * @param secret {@code whsec_} and then 24 to 64 random bytes in Base64
   */
  public static Builder to(String url, String secret) {
    return new Builder(Arguments.url(url, "https", "http")).alsoSignWith(secret);
  }

  @Override
  public void accept(List<SealedEntry> entries) {
    for (SealedEntry entry : entries) {
      sender.send(entry);
    }
  }

  @Override
  public void close() {
    poster.close();
  }

  /** The settings. A bad one throws {@link InvalidArgumentException} at once. Not thread-safe. */
  public static final class Builder {
    private static final String OUR_HEADERS =
        "(?i)webhook-(id|timestamp|signature)|content-(type|length|encoding)|transfer-encoding|connection|expect|host|upgrade";

    private final URI url;
    private final List<WebhookSecret> secrets = new ArrayList<>();
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private Format format = Format.JSON_LINES;
    private int maxBytes = 1_000_000;
    private Duration timeout = Arguments.DEFAULT_TIMEOUT;
    private @Nullable SSLContext sslContext;

    private Builder(URI url) {
      this.url = url;
    }

    /** Adds a signature with another secret, so that the receiver can change over at any time. */
    public Builder alsoSignWith(String secret) {
      secrets.add(new WebhookSecret(secret));
      return this;
    }

    /**
     * Sends a header with each request, such as {@code Authorization}. No message shows its value.
     */
    public Builder header(String name, String value) {
      Arguments.matching(
          name, "[A-Za-z0-9_-]+", "A header's name", "made of letters, digits, - and _");
      Arguments.require(
          !name.matches(OUR_HEADERS), "The header " + name + " is set by the follower.");
      headers.put(
          name,
          Arguments.matching(
              Arguments.notNull(value, "value").strip(),
              "[ -~]+",
              "A header's value",
              "one line of ASCII"));
      return this;
    }

    /** The form of each entry: {@code JSON_LINES}, the default, or {@code OCSF}. */
    public Builder format(Format format) {
      this.format = Arguments.format(format);
      return this;
    }

    /** The largest body, past which an entry is cut; 1,000,000 by default, and at least 2,048. */
    public Builder maxBytes(long maxBytes) {
      this.maxBytes = Arguments.maxBytes(maxBytes);
      return this;
    }

    /** How long a request may take in all; 30 seconds by default. */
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
    public WebhookFollower build() {
      return new WebhookFollower(this);
    }
  }
}
