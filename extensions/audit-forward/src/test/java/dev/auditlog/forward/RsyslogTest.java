package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.AWKWARD;
import static dev.auditlog.forward.Entries.awkward;
import static dev.auditlog.forward.Entries.event;
import static dev.auditlog.forward.Entries.fails;
import static dev.auditlog.forward.Entries.ids;
import static dev.auditlog.forward.Entries.json;
import static dev.auditlog.forward.Entries.sealed;
import static dev.auditlog.forward.Entries.sized;
import static dev.auditlog.forward.Entries.some;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.auditlog.entry.Outcome;
import dev.auditlog.ledger.DeliveryException.Kind;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.Rsyslog;
import dev.auditlog.testbed.process.SelfSigned;
import dev.auditlog.transfer.Format;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("faults")
class RsyslogTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"tcp,JSON_LINES", "tcp,OCSF", "tls,JSON_LINES", "tls,OCSF"})
  void rsyslogParsesEveryPartOfWhatWeSend(String scheme, Format format) throws Exception {
    List<SealedEntry> entries =
        sealed(
            awkward().at(Instant.parse("2026-02-20T14:30:00.123456Z")),
            sized(50_000).outcome(Outcome.ERROR),
            event("far.off").outcome(Outcome.FAILURE).at(Instant.parse("2100-01-01T00:00:00Z")));
    SelfSigned server = SelfSigned.create(directory, "server", "IP:127.0.0.1");
    SelfSigned client = SelfSigned.create(directory, "client", "DNS:client.invalid");
    boolean tls = scheme.equals("tls");

    try (Rsyslog rsyslog =
        tls ? Rsyslog.overTls(directory, server, client) : Rsyslog.overTcp(directory)) {
      SyslogFollower.Builder syslog = to(scheme, rsyslog).hostName("web1").format(format);
      try (SyslogFollower follower =
          (tls ? syslog.sslContext(client.trusting(server)) : syslog).build()) {
        follower.accept(entries);
        Patience.until("rsyslog has all", () -> rsyslog.received().size() >= 3);
      }

      List<JsonNode> parsed = rsyslog.received().stream().limit(3).map(Entries::json).toList();
      assertThat(parsed)
          .extracting(each -> texts(each, "version", "host", "app", "data", "parsed"))
          .containsOnly("1 web1 audit-log - OK");
      assertThat(parsed)
          .extracting(each -> texts(each, "priority", "id"))
          .containsExactly(
              "audit.info aZo___12_<13>1_\"_\"]_\\_{}_____[2J",
              "audit.err note.added",
              "audit.warning far.off");
      assertThat(texts(parsed.get(0), "time")).isEqualTo("2026-02-20T14:30:00.123456Z");
      assertThat(json(texts(parsed.get(0), "message")))
          .isEqualTo(json(format.text(entries.get(0).entry())));
      assertThat(texts(parsed.get(1), "message"))
          .contains(ids(entries).get(1), "\"truncated\":[\"details\"]");
      if (format == Format.JSON_LINES) {
        assertThat(texts(parsed.get(0), "actor")).isEqualTo(AWKWARD);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void rsyslogEndsAConnectionInOrderSoNothingComesTwice(String protocol) throws Exception {
    SelfSigned server = SelfSigned.create(directory, "server", "IP:127.0.0.1");
    SelfSigned client = SelfSigned.create(directory, "client", "DNS:client.invalid");
    List<SealedEntry> entries = new ArrayList<>(Collections.nCopies(600, some(1, 2100).get(0)));
    List<SealedEntry> last = some(1);

    try (Rsyslog rsyslog = Rsyslog.overTls(directory, server, client);
        SyslogFollower follower =
            to("tls", rsyslog).sslContext(client.trusting(server, protocol)).build()) {
      follower.accept(entries);
      follower.accept(last);

      Patience.until(
          "rsyslog has the last", () -> rsyslog.received().toString().contains(ids(last).get(0)));
      assertThat(rsyslog.received()).hasSize(601);
    }
  }

  @Test
  void whatWasOnItsWayToAKilledRsyslogArrivesOnceItIsBack() throws Exception {
    List<SealedEntry> entries = some(4);
    try (Rsyslog rsyslog = Rsyslog.overTcp(directory);
        SyslogFollower follower = to("tcp", rsyslog).build()) {
      rsyslog.freeze();
      follower.accept(entries.subList(0, 3));
      rsyslog.close();
      fails(Kind.RETRY, entries.get(3), () -> follower.accept(entries.subList(3, 4)));
      assertThat(rsyslog.received()).isEmpty();

      rsyslog.start();
      follower.accept(entries.subList(3, 4));

      Patience.until(
          "rsyslog has the last",
          () -> rsyslog.received().toString().contains(ids(entries).get(3)));
      assertThat(rsyslog.received())
          .extracting(line -> json(texts(json(line), "message")).get("id").asText())
          .isEqualTo(ids(entries));
    }
  }

  private static SyslogFollower.Builder to(String scheme, Rsyslog rsyslog) {
    return SyslogFollower.to(scheme + "://" + Loopback.HOST + ":" + rsyslog.port());
  }

  private static String texts(JsonNode parsed, String... names) {
    return String.join(" ", Stream.of(names).map(name -> parsed.get(name).asText()).toList());
  }
}
