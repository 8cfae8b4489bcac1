package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.fails;
import static dev.auditlog.forward.Entries.ids;
import static dev.auditlog.forward.Entries.some;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.forward.HttpReceiver.Reply;
import dev.auditlog.ledger.DeliveryException.Kind;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.SelfSigned;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("faults")
class TlsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void onlyATrustedCertificateForThatHostGetsEntries(Destination destination) throws Exception {
    SelfSigned right = SelfSigned.create(directory, "right", "IP:127.0.0.1");
    SelfSigned other = SelfSigned.create(directory, "other", "DNS:other.invalid");
    List<SealedEntry> entries = some(1);

    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> deliver(destination, entries, right, null),
            () -> deliver(destination, entries, right, right.trusting(other)),
            () -> deliver(destination, entries, other, right.trusting(other)))) {
      assertThat(fails(Kind.RETRY, entries.get(0), call))
          .hasMessageContaining("certificate is not trusted");
    }
    assertThat(deliver(destination, entries, right, other.trusting(right)))
        .contains(ids(entries).get(0));
  }

  /** Gives what the server got. */
  private static String deliver(
      Destination destination, List<SealedEntry> entries, SelfSigned server, SSLContext client)
      throws Exception {
    try (HttpReceiver http = new HttpReceiver(server.trusting(server));
        TcpReceiver tcp = new TcpReceiver(server.trusting(server))) {
      http.answer = request -> new Reply(200, "{\"code\":0}");
      int port = destination == Destination.SYSLOG ? tcp.port() : http.port();
      destination.deliver(entries, port, true, client, Patience.LIMIT);
      Patience.until("it has come", () -> http.requests.size() + tcp.messages.size() > 0);
      return http.requests + " " + tcp.messages;
    }
  }
}
