package dev.auditlog.forward.internal.http;

import static java.util.stream.Collectors.joining;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.forward.internal.Encoding;
import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Sends one entry as a Standard Webhooks message, and says what the answer means. */
public final class WebhookSender {
  private static final int GONE = 410;
  private static final int UNPROCESSABLE = 422;
  private static final Pattern NOT_IN_A_TYPE = Pattern.compile("[^A-Za-z0-9_.]");

  /** A body means nothing here. It is read only so that the connection can serve again. */
  private static final Duration FOR_BODY = Duration.ofMillis(250);

  private final HttpPoster poster;
  private final URI url;
  private final Map<String, String> headers;
  private final List<WebhookSecret> secrets;
  private final Format format;
  private final int maxBytes;

  public WebhookSender(
      HttpPoster poster,
      URI url,
      Map<String, String> headers,
      List<WebhookSecret> secrets,
      Format format,
      int maxBytes) {
    this.poster = poster;
    this.url = url;
    this.headers = Map.copyOf(headers);
    this.secrets = List.copyOf(secrets);
    this.format = format;
    this.maxBytes = maxBytes;
  }

  public void send(SealedEntry item) {
    HttpAnswer answer =
        ShrinkingPost.send(
            body(item.entry(), maxBytes),
            bytes -> body(item.entry(), bytes),
            body -> poster.post(url, signed(item.entry(), body), body, item, FOR_BODY));
    if (answer.status() == GONE) {
      throw DeliveryException.stop(item, answer.describe() + " It wants no more webhooks.");
    } else if (answer.status() == UNPROCESSABLE) {
      // Not 400, which is also what many receivers say to a signature that they cannot verify.
      throw DeliveryException.refused(item, answer.describe());
    } else if (!answer.isSuccess()) {
      throw answer.retry(item, "");
    }
  }

  private byte[] body(AuditEntry entry, int bytes) {
    String start =
        "{\"type\":\""
            + NOT_IN_A_TYPE.matcher(entry.action()).replaceAll("_")
            + "\",\"timestamp\":\""
            + Encoding.time(entry.occurredAt())
            + "\",\"data\":";
    return Encoding.enveloped(start, entry, "}", format, bytes);
  }

  private Map<String, String> signed(AuditEntry entry, byte[] body) {
    String id = entry.id().toString();
    String timestamp = Long.toString(Instant.now().getEpochSecond());
    Map<String, String> all = new HashMap<>(headers);
    all.put("webhook-id", id);
    all.put("webhook-timestamp", timestamp);
    all.put(
        "webhook-signature",
        secrets.stream().map(secret -> secret.sign(id, timestamp, body)).collect(joining(" ")));
    return all;
  }
}
