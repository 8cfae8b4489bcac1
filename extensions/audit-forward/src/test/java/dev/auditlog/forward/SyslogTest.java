package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.awkward;
import static dev.auditlog.forward.Entries.event;
import static dev.auditlog.forward.Entries.json;
import static dev.auditlog.forward.Entries.sealed;
import static dev.auditlog.forward.Entries.sized;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.Outcome;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.process.Patience;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SyslogTest {
  @AutoClose private final TcpReceiver receiver = new TcpReceiver();

  @Test
  void messagesAreAsciiBoundedAndCounted() throws Exception {
    Instant time = Instant.parse("2026-02-20T14:30:00Z");
    List<SealedEntry> entries =
        sealed(event("user.login").at(time).outcome(Outcome.FAILURE), awkward(), sized(20_000));

    try (SyslogFollower syslog =
        SyslogFollower.to(receiver.url("tcp"))
            .facility(16)
            .hostName("web1")
            .appName("shop")
            .build()) {
      syslog.accept(entries.subList(0, 1));
      syslog.accept(entries.subList(1, 3));
      Patience.until("all have come", () -> receiver.messages.size() >= 3);
    }

    List<String> messages = receiver.messages.subList(0, 3);
    assertThat(messages).allMatch(message -> message.matches("[ -~]{1,8000}"));
    assertThat(messages.get(0))
        .isEqualTo(
            "<132>1 2026-02-20T14:30:00.000000Z web1 shop - user.login - "
                + entries.get(0).entry().toJson());
    assertThat(TcpReceiver.body(messages.get(1))).isEqualTo(json(entries.get(1).entry().toJson()));
    assertThat(messages.get(2)).hasSizeGreaterThan(7600).contains("\"truncated\":[\"details\"]");
  }
}
