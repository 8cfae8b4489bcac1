package dev.auditlog.forward.internal.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.forward.internal.Encoding;
import dev.auditlog.forward.internal.Interruption;
import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Sends entries to Splunk's HTTP Event Collector, in batches of bounded size. */
public final class HecSender {
  private static final String COLLECTOR = "/services/collector";
  private static final long FIRST_POLL_MILLIS = 50;
  private static final long SLOWEST_POLL_MILLIS = 2000;

  private final HttpPoster poster;
  private final URI events;
  private final URI acknowledgements;
  private final Map<String, String> headers;
  private final String metadata;
  private final Format format;
  private final int maxBytes;

  private record Event(SealedEntry item, byte[] json) {}

  /** The metadata's names and values need no escaping in JSON. */
  public HecSender(
      HttpPoster poster,
      URI url,
      String token,
      Map<String, String> metadata,
      Format format,
      int maxBytes) {
    this.poster = poster;
    String origin = url.getScheme() + "://" + url.getRawAuthority();
    String query = url.getRawQuery() == null ? "" : "?" + url.getRawQuery();
    String path = url.getRawPath().length() <= 1 ? COLLECTOR + "/event" : url.getRawPath();
    String prefix = path.substring(0, Math.max(0, path.indexOf(COLLECTOR)));
    this.events = URI.create(origin + path + query);
    this.acknowledgements = URI.create(origin + prefix + COLLECTOR + "/ack" + query);
    // A token with indexer acknowledgement needs a channel, and any other ignores it.
    this.headers =
        Map.of(
            "Authorization",
            "Splunk " + token,
            "X-Splunk-Request-Channel",
            UUID.randomUUID().toString());
    this.metadata =
        metadata.entrySet().stream()
            .map(each -> ",\"" + each.getKey() + "\":\"" + each.getValue() + "\"")
            .collect(joining());
    this.format = format;
    this.maxBytes = maxBytes;
  }

  public void send(List<SealedEntry> entries) {
    List<Event> batch = new ArrayList<>();
    int bytes = 0;
    for (SealedEntry item : entries) {
      byte[] json = event(item.entry(), maxBytes);
      if (bytes + json.length > maxBytes) {
        deliver(batch);
        batch.clear();
        bytes = 0;
      }
      batch.add(new Event(item, json));
      bytes += json.length;
    }
    deliver(batch);
  }

  /**
   * An entry counts as delivered only by a success, and as refused only when it was sent alone.
   * Splunk may have kept the events before an invalid one, but does not promise to.
   */
  private void deliver(List<Event> batch) {
    for (List<Event> rest = batch; !rest.isEmpty(); ) {
      SealedEntry first = rest.get(0).item();
      HecAnswer answer = new HecAnswer(post(rest));
      if (answer.isSuccess()) {
        if (answer.ackId().isPresent()) {
          awaitIndexing(answer.ackId().getAsLong(), first);
        }
        return;
      }
      boolean invalid = answer.invalidEvent().isPresent();
      if (invalid && rest.size() == 1) {
        throw DeliveryException.refused(first, answer.http().describe() + answer.remark());
      } else if (!invalid && (rest.size() == 1 || answer.http().status() != HttpAnswer.TOO_LARGE)) {
        throw answer.http().retry(first, answer.remark());
      }
      long suspect = answer.invalidEvent().orElse(rest.size() / 2);
      int split = (int) Math.max(1, Math.min(suspect, rest.size() - 1));
      deliver(rest.subList(0, split));
      rest = rest.subList(split, rest.size());
    }
  }

  private HttpAnswer post(List<Event> batch) {
    SealedEntry first = batch.get(0).item();
    if (batch.size() == 1) {
      return ShrinkingPost.send(
          batch.get(0).json(),
          bytes -> event(first.entry(), bytes),
          body -> post(events, body, first));
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    batch.forEach(event -> body.writeBytes(event.json()));
    return post(events, body.toByteArray(), first);
  }

  private HttpAnswer post(URI url, byte[] body, SealedEntry first) {
    return poster.post(url, headers, body, first, poster.timeout());
  }

  private void awaitIndexing(long ackId, SealedEntry first) {
    byte[] question = ("{\"acks\":[" + ackId + "]}").getBytes(US_ASCII);
    long start = System.nanoTime();
    for (long pause = FIRST_POLL_MILLIS; ; pause = Math.min(2 * pause, SLOWEST_POLL_MILLIS)) {
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        throw Interruption.before(first);
      }
      HecAnswer answer = new HecAnswer(post(acknowledgements, question, first));
      if (!answer.http().isSuccess()) {
        throw answer.http().retry(first, " It was asked whether a batch is indexed.");
      } else if (answer.acknowledges(ackId)) {
        return;
      } else if (System.nanoTime() - start > poster.timeout().toNanos()) {
        throw DeliveryException.retry(
            first, "Splunk took a batch, but did not acknowledge its indexing within the timeout.");
      }
    }
  }

  private byte[] event(AuditEntry entry, int bytes) {
    BigDecimal seconds = BigDecimal.valueOf(entry.occurredAt().toEpochMilli(), 3);
    String start = "{\"time\":" + seconds.toPlainString() + metadata + ",\"event\":";
    return Encoding.enveloped(start, entry, "}\n", format, bytes);
  }
}
