package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.fails;
import static dev.auditlog.forward.Entries.some;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.DeliveryException.Kind;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.SelfSigned;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A destination that hangs, at any step, holds a follower only until the timeout or an interrupt.
 */
@Tag("faults")
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BoundedWaitsTest {
  private static final Duration SHORT = Duration.ofMillis(300);
  private static final Duration NEVER = Duration.ofHours(1);

  /** More than the buffers between two sockets hold. */
  private final List<SealedEntry> entries = Collections.nCopies(3000, some(1, 2000).get(0));

  @AutoClose private final TcpReceiver receiver = new TcpReceiver();
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"WEBHOOK,false", "WEBHOOK,true", "SPLUNK,false", "SYSLOG,false", "SYSLOG,true"})
  void aHandshakeWriteOrResponseThatHangsTimesOut(Destination destination, boolean tls) {
    receiver.behaviour = TcpReceiver::stall;

    assertThat(
            fails(
                Kind.RETRY,
                entries.get(0),
                () -> destination.deliver(entries, receiver.port(), tls, null, SHORT)))
        .hasMessageContaining("within the timeout");
  }

  @ParameterizedTest
  @CsvSource({"WEBHOOK,false", "SPLUNK,false", "SPLUNK,true", "SYSLOG,false", "SYSLOG,true"})
  void anInterruptEndsTheWaitAndTheConnection(Destination destination, boolean tls)
      throws Exception {
    SelfSigned own = SelfSigned.create(directory, "own", "IP:127.0.0.1");
    SSLContext context = tls ? own.trusting(own) : null;
    CompletableFuture<Exception> thrown = new CompletableFuture<>();
    try (TcpReceiver hanging = new TcpReceiver(context)) {
      Thread caller =
          new Thread(
              () -> {
                try {
                  destination.deliver(entries, hanging.port(), tls, context, NEVER);
                  thrown.complete(null);
                } catch (Exception e) {
                  thrown.complete(e);
                }
              });
      hanging.behaviour =
          socket -> {
            socket.getInputStream().read();
            caller.interrupt();
            thrown.get();
            socket.getInputStream().readAllBytes();
          };
      caller.start();

      assertThat(thrown.get())
          .isInstanceOf(DeliveryException.class)
          .hasMessageContaining("interrupted");
      Patience.until("the connection has ended", () -> hanging.ended.get() == 1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBodyWithoutEndIsDroppedAndItsStatusCounts(boolean flowing) throws Exception {
    receiver.behaviour =
        socket -> {
          socket.getInputStream().read();
          socket
              .getOutputStream()
              .write("HTTP/1.1 200 OK\r\nContent-Length: 9000000000000\r\n\r\n".getBytes(UTF_8));
          while (flowing) {
            socket.getOutputStream().write(new byte[8192]);
          }
          socket.getInputStream().readAllBytes();
        };
    List<SealedEntry> one = some(1);

    Destination.WEBHOOK.deliver(one, receiver.port(), false, null, NEVER);
    Patience.until("the connection has ended", () -> receiver.ended.get() == 1);
    fails(
        Kind.RETRY,
        one.get(0),
        () ->
            Destination.SPLUNK.deliver(one, receiver.port(), false, null, flowing ? NEVER : SHORT));
  }

  @ParameterizedTest
  @EnumSource
  void aDestinationThatIsDownIsTriedAgain(Destination destination) throws Exception {
    // Bound, so that nobody else can have the port, and not listening.
    try (Socket down = new Socket()) {
      down.bind(new InetSocketAddress(Loopback.HOST, 0));
      List<SealedEntry> one = some(1);

      assertThat(
              fails(
                  Kind.RETRY,
                  one.get(0),
                  () -> destination.deliver(one, down.getLocalPort(), false, null, NEVER)))
          .hasMessageContaining("No connection");
    }
  }
}
