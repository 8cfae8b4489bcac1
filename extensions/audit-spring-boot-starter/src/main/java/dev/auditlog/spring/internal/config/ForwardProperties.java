package dev.auditlog.spring.internal.config;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * One follower of audit-forward, which need not be on the class path. It has exactly one of the
 * four destinations.
 *
 * @param enabled Whether to deliver.
 * @param format Form of each entry.
 * @param maxSize Size past which an entry is cut.
 * @param timeout How long each request may take; 30s by default.
 * @param sslBundle SSL bundle with the certificates to trust and to show.
 * @param only Typed search that limits which entries are delivered.
 * @param fromNow Whether to leave out what was logged before this name was first used.
 * @param skipRefused Whether to pass over an entry that the destination refuses for good.
 */
public record ForwardProperties(
    @Nullable Webhook webhook,
    @Nullable Splunk splunk,
    @Nullable Syslog syslog,
    @Nullable Slf4j slf4j,
    @DefaultValue("true") boolean enabled,
    @DefaultValue("json") Form format,
    @Nullable DataSize maxSize,
    @Nullable Duration timeout,
    @Nullable String sslBundle,
    @Nullable String only,
    @DefaultValue("false") boolean fromNow,
    @DefaultValue("false") boolean skipRefused) {

  /** What no endpoint may show. A webhook's URL is often a secret too. */
  Stream<@Nullable String> secrets() {
    Stream<@Nullable String> ofWebhook =
        webhook == null
            ? Stream.empty()
            : Stream.concat(
                Stream.ofNullable(webhook.url()),
                Stream.concat(webhook.secrets().stream(), webhook.headers().values().stream()));
    return splunk == null ? ofWebhook : Stream.concat(ofWebhook, Stream.ofNullable(splunk.token()));
  }

  /** The forms that can be forwarded. */
  public enum Form {
    JSON,
    OCSF
  }

  /**
   * An endpoint for Standard Webhooks.
   *
   * @param url URL to post to.
   * @param secrets Secrets to sign with, each whsec_ and then Base64.
   * @param headers More headers to send.
   */
  public record Webhook(
      @Nullable String url,
      @DefaultValue List<String> secrets,
      @DefaultValue Map<String, String> headers) {
    @Override
    public String toString() {
      return "Webhook";
    }
  }

  /**
   * Splunk's HTTP Event Collector. What is not set is left to the token.
   *
   * @param url URL of the collector.
   * @param token Token of the collector.
   */
  public record Splunk(
      @Nullable String url,
      @Nullable String token,
      @Nullable String index,
      @Nullable String source,
      @Nullable String sourceType,
      @Nullable String host) {
    @Override
    public String toString() {
      return "Splunk";
    }
  }

  /**
   * A syslog receiver.
   *
   * @param url tls://host:port or tcp://host:port.
   * @param facility A number, or local0 to local7; 13 by default.
   */
  public record Syslog(
      @Nullable String url,
      @Nullable String facility,
      @Nullable String appName,
      @Nullable String hostName) {}

  /**
   * The application's log.
   *
   * @param logger Name of the SLF4J logger.
   */
  public record Slf4j(@Nullable String logger) {}
}
