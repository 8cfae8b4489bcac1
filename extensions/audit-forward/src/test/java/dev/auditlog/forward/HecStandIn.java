package dev.auditlog.forward;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** The HTTP Event Collector as Splunk's documentation describes it. It is not Splunk. */
final class HecStandIn implements Function<HttpReceiver.Request, HttpReceiver.Reply> {
  static final String TOKEN = Entries.PRIVATE + "-0000-4000-8000-000000000000";

  final List<JsonNode> indexed = new CopyOnWriteArrayList<>();
  final AtomicInteger polls = new AtomicInteger();
  volatile int maxContentLength = 1_000_000;
  volatile String invalidId = "none";
  volatile boolean keepsEventsBeforeAnInvalidOne = true;

  /** Above zero, acknowledgement is on, and a batch is indexed at this poll. */
  volatile int indexedAtPoll;

  private volatile String channel;

  List<String> ids() {
    return indexed.stream().map(event -> event.at("/event/id").asText()).toList();
  }

  @Override
  public HttpReceiver.Reply apply(HttpReceiver.Request request) {
    if (!("Splunk " + TOKEN).equals(request.header("Authorization"))) {
      return reply(403, 4, "");
    } else if (request.bytes() > maxContentLength) {
      return new HttpReceiver.Reply(413, "<html>Content-Length too large</html>");
    } else if (indexedAtPoll > 0 && request.header("X-Splunk-Request-Channel") == null) {
      return reply(400, 10, "");
    }
    return switch (request.target()) {
      case "/services/collector", "/services/collector/event" -> events(request);
      case "/services/collector/ack" -> acknowledgement(request);
      case "/services/collector/health" -> reply(200, 17, "");
      default -> reply(404, 404, "");
    };
  }

  private HttpReceiver.Reply events(HttpReceiver.Request request) {
    List<JsonNode> events;
    try {
      events =
          Entries.JSON.readerFor(JsonNode.class).<JsonNode>readValues(request.body()).readAll();
    } catch (IOException e) {
      return reply(400, 6, "");
    }
    for (int i = 0; i < events.size(); i++) {
      JsonNode event = events.get(i);
      int code =
          !event.has("event")
              ? 12
              : !event.path("index").asText("audit").equals("audit")
                  ? 7
                  : event.at("/event/id").asText().equals(invalidId) ? 6 : 0;
      if (code != 0) {
        indexed.addAll(events.subList(0, keepsEventsBeforeAnInvalidOne ? i : 0));
        return reply(400, code, ",\"invalid-event-number\":" + i);
      }
    }
    indexed.addAll(events);
    channel = request.header("X-Splunk-Request-Channel");
    return events.isEmpty()
        ? reply(400, 5, "")
        : reply(200, 0, indexedAtPoll > 0 ? ",\"ackId\":7" : "");
  }

  private HttpReceiver.Reply acknowledgement(HttpReceiver.Request request) {
    boolean known =
        request.header("X-Splunk-Request-Channel").equals(channel)
            && "server=2".equals(request.header("Cookie"))
            && Entries.json(request.body()).at("/acks/0").asInt() == 7;
    boolean done = polls.incrementAndGet() >= indexedAtPoll && known;
    return new HttpReceiver.Reply(200, "{\"acks\" : { \"7\" : " + done + "}}");
  }

  private static HttpReceiver.Reply reply(int status, int code, String more) {
    return new HttpReceiver.Reply(
        status,
        "{\"text\":\"" + Entries.PRIVATE + "\",\"code\":" + code + more + "}",
        Map.of("Set-Cookie", "server=2; Path=/"));
  }
}
