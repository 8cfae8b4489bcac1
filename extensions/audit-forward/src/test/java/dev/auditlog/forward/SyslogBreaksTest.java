package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.fails;
import static dev.auditlog.forward.Entries.ids;
import static dev.auditlog.forward.Entries.some;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.forward.internal.syslog.SyslogConnection;
import dev.auditlog.forward.internal.syslog.SyslogFormat;
import dev.auditlog.forward.internal.syslog.SyslogSender;
import dev.auditlog.ledger.DeliveryException.Kind;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.transfer.Format;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What stands in for the acknowledgement that syslog lacks. */
@Tag("faults")
class SyslogBreaksTest {
  private static final Duration NEVER = Duration.ofHours(1);
  private static final Duration SOON = Duration.ofMillis(20);

  @AutoClose private final TcpReceiver receiver = new TcpReceiver();
  @AutoClose private final CapturedLog log = new CapturedLog();

  @Test
  void whatABrokenConnectionCarriedIsSentAgainBeforeAnythingNew() throws Exception {
    List<SealedEntry> entries = some(3);
    receiver.behaviour = TcpReceiver::stall;
    try (SyslogSender sender = sender(NEVER, SOON)) {
      sender.send(entries.subList(0, 1));
      sender.send(entries.subList(1, 2));
      breakFirstConnection();

      sender.send(entries.subList(2, 3));

      Patience.until("all have come", () -> receiver.messages.size() >= 3);
      assertThat(receiver.ids()).isEqualTo(ids(entries));
    }
  }

  @Test
  void itIsSentAgainEvenIfNoMoreEntriesCome() throws Exception {
    List<SealedEntry> entries = some(2);
    receiver.behaviour = TcpReceiver::stall;
    try (SyslogSender sender = sender(SOON, SOON)) {
      sender.send(entries);
      breakFirstConnection();

      Patience.until("all have come", () -> receiver.messages.size() >= 2);
      assertThat(receiver.ids()).isEqualTo(ids(entries));
    }
  }

  @Test
  void whatAnOrderlyEndConfirmedIsNotSentAgain() throws Exception {
    List<SealedEntry> entries = some(2);
    try (SyslogSender sender = sender(SOON, SOON)) {
      sender.send(entries.subList(0, 1));
      Patience.until("the connection has ended", () -> receiver.ended.get() == 1);
      sender.send(entries.subList(1, 2));
      Patience.until("the next has ended", () -> receiver.ended.get() == 2);
    }

    assertThat(receiver.ids()).isEqualTo(ids(entries));
  }

  @Test
  void aConnectionEndsBeforeMuchIsUnconfirmed() throws Exception {
    List<SealedEntry> megabytes = Collections.nCopies(600, some(1, 2100).get(0));
    try (SyslogSender sender = sender(NEVER, SOON)) {
      sender.send(megabytes);
      sender.send(some(1));

      Patience.until("all have come", () -> receiver.messages.size() > 600);
      assertThat(receiver.connections).hasSize(2);
    }
  }

  @Test
  void aProxyThatAcceptsAndClosesGetsNothing() {
    List<SealedEntry> entries = some(1);
    receiver.behaviour = socket -> {};
    try (SyslogSender sender = sender(NEVER, Patience.LIMIT)) {
      assertThat(fails(Kind.RETRY, entries.get(0), () -> sender.send(entries)))
          .hasMessageContaining("closed the connection");
    }
  }

  @Test
  void aReceiverThatAlwaysResetsGetsEntriesTwiceAndAWarningSaysSo() throws Exception {
    List<SealedEntry> entries = some(1);
    receiver.behaviour =
        socket -> {
          socket.setSoLinger(true, 0);
          receiver.readAll(socket);
        };
    try (SyslogSender sender = sender(SOON, SOON)) {
      sender.send(entries);
      Patience.until("it warns", () -> !warnings().isEmpty());
    }

    assertThat(receiver.ids()).containsExactly(ids(entries).get(0), ids(entries).get(0));
    assertThat(warnings()).singleElement().asString().contains("for the second time");
  }

  @Test
  void closingWithEntriesUnconfirmedSaysFromWhereToSendAgain() throws Exception {
    List<SealedEntry> entries = some(2);
    receiver.behaviour = TcpReceiver::stall;
    try (SyslogSender sender = sender(NEVER, SOON)) {
      sender.send(entries);
    }

    Patience.until("it warns", () -> !warnings().isEmpty());
    assertThat(warnings().get(0))
        .contains("2 entries from position " + entries.get(0).position() + " on");
  }

  private void breakFirstConnection() throws IOException {
    Patience.until("it is accepted", () -> !receiver.connections.isEmpty());
    receiver.behaviour = receiver::readAll;
    receiver.connections.get(0).setSoLinger(true, 0);
    receiver.connections.get(0).close();
  }

  private List<String> warnings() {
    return log.messages("WARN", SyslogSender.class.getName()).stream()
        .filter(message -> message.contains(":" + receiver.port() + " "))
        .toList();
  }

  private SyslogSender sender(Duration lifetime, Duration trial) {
    return new SyslogSender(
        new SyslogConnection.Receiver(Loopback.HOST, receiver.port(), false, null, Patience.LIMIT),
        new SyslogFormat(13, "web1", "shop", Format.JSON_LINES, 8000),
        new SyslogSender.Timing(lifetime, trial));
  }
}
