package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.PRIVATE;
import static dev.auditlog.forward.Entries.SECRET;
import static dev.auditlog.forward.Entries.event;
import static dev.auditlog.forward.Entries.ids;
import static dev.auditlog.forward.Entries.json;
import static dev.auditlog.forward.Entries.sealed;
import static dev.auditlog.forward.Entries.sized;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.forward.HttpReceiver.Reply;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.transfer.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The examples of docs/forwarding.md, from logging to the destination. */
class ForwardingDocsTest {
  @AutoClose private final JdbcAuditStore store = JdbcAuditStore.inMemory();
  @AutoClose private final HttpReceiver http = new HttpReceiver();

  @Test
  void splunkGetsWhatIsLogged() {
    HecStandIn collector = new HecStandIn();
    http.answer = collector;
    String url = http.url();
    String token = HecStandIn.TOKEN;

    Follower splunk = SplunkFollower.to(url, token).index("audit").format(Format.OCSF).build();
    AuditLogger audit = AuditLogger.builder(store).follow("siem", splunk).build();

    try (audit) {
      AuditEntry entry = audit.event("booking.updated").log();
      audit.ledger().seal();
      Patience.until("it is indexed", () -> !collector.indexed.isEmpty());
      assertThat(collector.indexed.get(0).at("/event/metadata/uid").asText())
          .isEqualTo(entry.id().toString());
    }
  }

  @Test
  @Tag("faults")
  void everyDestinationGetsEveryEntryThoughOneFailsAndRefuses() throws Exception {
    String secret = SECRET;
    String oldSecret = Entries.secret(2);
    List<String> taken = new CopyOnWriteArrayList<>();
    http.answer =
        request -> {
          int status =
              http.requests.size() == 2 ? 503 : request.body().contains("bad.one") ? 422 : 200;
          if (status == 200) {
            taken.add(request.header("webhook-id"));
          }
          return new Reply(status, PRIVATE);
        };
    try (TcpReceiver tcp = new TcpReceiver();
        CapturedLog log = new CapturedLog()) {
      String url = http.url();
      Follower webhook = WebhookFollower.to(url, secret).alsoSignWith(oldSecret).build();
      url = tcp.url("tcp");
      Follower syslog = SyslogFollower.to(url).facility(16).appName("shop").build();
      Follower lines = Slf4jFollower.to("audit").build();

      try (AuditLogger audit =
          AuditLogger.builder(store)
              .follow("webhook", webhook, FollowOptions.defaults().skipRefused())
              .follow("syslog", syslog)
              .follow("lines", lines)
              .build()) {
        List<String> ids =
            Stream.of("a", "b", "bad.one", "c")
                .map(action -> audit.event(action).log().id().toString())
                .toList();

        Patience.until(
            "all have the last",
            () ->
                Stream.of(taken, tcp.ids(), log.messages("INFO", "audit"))
                    .allMatch(got -> got.toString().contains(ids.get(3))));
        assertThat(taken.stream().distinct()).containsExactly(ids.get(0), ids.get(1), ids.get(3));
        assertThat(tcp.ids().stream().distinct()).containsExactlyElementsOf(ids);
        assertThat(log.messages("INFO", "audit").stream().distinct())
            .extracting(line -> json(line).get("id").asText())
            .isEqualTo(ids);
      }
    }
  }

  @Test
  void kafkaGetsARecordForEachEntryAndItsFailureIsTheFollowers() throws Exception {
    List<SealedEntry> page = sealed(event("a").tenant("org_1"), sized(400_000));
    MockProducer<String, String> producer =
        new MockProducer<>(true, null, new StringSerializer(), new StringSerializer());

    Follower kafka =
        entries -> {
          List<Future<?>> sent = new ArrayList<>();
          for (SealedEntry item : entries) {
            AuditEntry entry = item.entry();
            String json = Format.JSON_LINES.text(entry, text -> text.length() < 300_000);
            sent.add(producer.send(new ProducerRecord<>("audit", entry.tenant(), json)));
          }
          for (Future<?> each : sent) {
            each.get(); // Throws unless Kafka has it, and then the entries come again.
          }
        };
    kafka.accept(page);

    assertThat(producer.history()).extracting(ProducerRecord::key).containsExactly("org_1", null);
    assertThat(producer.history().get(0).value()).isEqualTo(page.get(0).entry().toJson());
    assertThat(producer.history().get(1).value()).hasSizeLessThan(300_000);
    producer.close();
    assertThatThrownBy(() -> kafka.accept(page)).isInstanceOf(IllegalStateException.class);
  }
}
