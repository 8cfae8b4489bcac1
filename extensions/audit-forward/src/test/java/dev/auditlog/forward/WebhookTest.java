package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.PRIVATE;
import static dev.auditlog.forward.Entries.SECRET;
import static dev.auditlog.forward.Entries.awkward;
import static dev.auditlog.forward.Entries.event;
import static dev.auditlog.forward.Entries.fails;
import static dev.auditlog.forward.Entries.ids;
import static dev.auditlog.forward.Entries.json;
import static dev.auditlog.forward.Entries.sealed;
import static dev.auditlog.forward.Entries.some;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import dev.auditlog.forward.HttpReceiver.Reply;
import dev.auditlog.forward.HttpReceiver.Request;
import dev.auditlog.ledger.DeliveryException.Kind;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WebhookTest {
  @AutoClose private final HttpReceiver receiver = new HttpReceiver();
  private final WebhookFollower.Builder webhook =
      WebhookFollower.to(receiver.url() + "/in?key=" + PRIVATE, SECRET);

  @ParameterizedTest
  @EnumSource(names = {"JSON_LINES", "OCSF"})
  void theStandardLibraryAcceptsEachSecretsSignatureAndNoOther(Format format) throws Exception {
    List<SealedEntry> entries = sealed(awkward());

    deliver(webhook.alsoSignWith(Entries.secret(2)).format(format), entries);

    Request request = receiver.requests.get(0);
    new Webhook(SECRET).verify(request.body(), request.headers());
    new Webhook(Entries.secret(2)).verify(request.body(), request.headers());
    assertThatThrownBy(
            () -> new Webhook(Entries.secret(3)).verify(request.body(), request.headers()))
        .isInstanceOf(WebhookVerificationException.class);
    assertThatThrownBy(() -> new Webhook(SECRET).verify(request.body() + " ", request.headers()))
        .isInstanceOf(WebhookVerificationException.class);
    assertThat(json(request.body()).get("data"))
        .isEqualTo(json(format.text(entries.get(0).entry())));
    assertThat(json(request.body()).get("type").asText()).matches("\\w+");
  }

  @Test
  void eachEntryIsOneRequestInOrder() throws Exception {
    List<SealedEntry> entries =
        sealed(event("booking.updated").at(Instant.parse("2026-02-20T14:30:00Z")), event("b"));

    deliver(webhook.header("Authorization", "Bearer 1"), entries);

    assertThat(webhookIds()).isEqualTo(ids(entries));
    Request first = receiver.requests.get(0);
    assertThat(first.target()).isEqualTo("/in?key=" + PRIVATE);
    assertThat(first.header("Authorization")).isEqualTo("Bearer 1");
    assertThat(first.header("Content-Type")).isEqualTo("application/json");
    assertThat(first.body())
        .isEqualTo(
            "{\"type\":\"booking.updated\",\"timestamp\":\"2026-02-20T14:30:00.000000Z\",\"data\":"
                + entries.get(0).entry().toJson()
                + "}");
  }

  @ParameterizedTest
  @CsvSource({
    "301,RETRY",
    "303,RETRY",
    "307,RETRY",
    "400,RETRY",
    "401,RETRY",
    "404,RETRY",
    "429,RETRY",
    "500,RETRY",
    "410,STOP",
    "422,REFUSED"
  })
  void aFailureSaysHowFarDeliveryCameAndARetryHasTheSameId(int status, Kind kind) throws Exception {
    List<SealedEntry> entries = some(3);
    Reply failure = new Reply(status, PRIVATE, Map.of("Location", receiver.url() + "/" + PRIVATE));
    receiver.answer = request -> receiver.requests.size() == 2 ? failure : new Reply(202, "ok");

    assertThat(fails(kind, entries.get(1), () -> deliver(webhook, entries)))
        .hasMessageContaining("answered " + status);
    deliver(webhook, entries.subList(1, 3));

    assertThat(webhookIds()).isEqualTo(Stream.of(0, 1, 1, 2).map(ids(entries)::get).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "120|120",
        "99999999999999999999999|86400",
        "-5|0",
        "soon|0",
        "Sun, 06 Nov 1994 08:49:37 GMT|0",
        "Fri, 31 Dec 9999 23:59:59 GMT|86400"
      })
  void retryAfterIsHonouredUpToADay(String header, long seconds) {
    List<SealedEntry> entries = some(1);
    receiver.answer = request -> new Reply(503, "", Map.of("Retry-After", header));

    assertThat(fails(Kind.RETRY, entries.get(0), () -> deliver(webhook, entries)).pause())
        .hasSeconds(seconds);
  }

  @Test
  void aDateInRetryAfterIsReadByTheReceiversClock() throws Exception {
    List<SealedEntry> entries = some(1);
    try (TcpReceiver raw = new TcpReceiver()) {
      raw.behaviour =
          socket -> {
            socket.getInputStream().read();
            String head =
                "HTTP/1.1 429 Wait\r\nDate: Sun, 06 Nov 1994 08:49:37 GMT\r\nContent-Length: 0\r\n"
                    + "Retry-After: Sun, 06 Nov 1994 08:50:37 GMT\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            TcpReceiver.stall(socket);
          };
      WebhookFollower.Builder slow = WebhookFollower.to(raw.url("http"), SECRET);

      assertThat(fails(Kind.RETRY, entries.get(0), () -> deliver(slow, entries)).pause())
          .hasMinutes(1);
    }
  }

  @Test
  void anEntryOverTheLimitIsCutAndMarked() throws Exception {
    List<SealedEntry> entries = some(1, 20_000);

    deliver(webhook.maxBytes(4000), entries);

    Request request = receiver.requests.get(0);
    assertThat(request.bytes()).isBetween(3800, 4000);
    assertThat(json(request.body()).at("/data/id").asText()).isEqualTo(ids(entries).get(0));
    assertThat(json(request.body()).at("/data/truncated")).hasToString("[\"details\"]");
  }

  @Test
  void anEntryThatTheReceiverFindsTooLargeIsCutUntilItFits() throws Exception {
    List<SealedEntry> entries = some(1, 20_000);
    receiver.answer = request -> new Reply(request.bytes() > 5000 ? 413 : 200, "");

    deliver(webhook, entries);

    Request last = receiver.requests.get(receiver.requests.size() - 1);
    assertThat(last.bytes()).isBetween(2400, 5000);
    assertThat(last.body()).contains("\"truncated\":[\"details\"]");
    new Webhook(SECRET).verify(last.body(), last.headers());
  }

  @Test
  void aReceiverThatFindsEverythingTooLargeCostsNoEntry() {
    List<SealedEntry> entries = some(1, 2000);
    receiver.answer = request -> new Reply(413, "");

    assertThat(fails(Kind.RETRY, entries.get(0), () -> deliver(webhook, entries)))
        .hasMessageContaining("413");
  }

  @Test
  void anInterruptSaysHowFarDeliveryCame() {
    List<SealedEntry> entries = some(3);
    Thread caller = Thread.currentThread();
    receiver.answer =
        request -> {
          if (receiver.requests.size() == 2) {
            caller.interrupt();
          }
          return new Reply(receiver.requests.size() == 2 ? 500 : 200, "");
        };

    try {
      fails(Kind.RETRY, entries.get(1), () -> deliver(webhook, entries));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void whatIsNoHttpIsNotQuoted() throws Exception {
    List<SealedEntry> entries = some(1);
    try (TcpReceiver raw = new TcpReceiver()) {
      raw.behaviour =
          socket -> {
            socket.getOutputStream().write((PRIVATE + "\r\n\r\n").getBytes(UTF_8));
            socket.shutdownOutput();
            TcpReceiver.stall(socket);
          };

      fails(
          Kind.RETRY,
          entries.get(0),
          () -> deliver(WebhookFollower.to(raw.url("http"), SECRET), entries));
    }
  }

  private List<String> webhookIds() {
    return receiver.requests.stream().map(request -> request.header("webhook-id")).toList();
  }

  private static void deliver(WebhookFollower.Builder webhook, List<SealedEntry> entries) {
    try (WebhookFollower follower = webhook.build()) {
      follower.accept(entries);
    }
  }
}
