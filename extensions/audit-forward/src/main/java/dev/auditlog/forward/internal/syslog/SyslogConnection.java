package dev.auditlog.forward.internal.syslog;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.auditlog.forward.internal.NetworkFault;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a receiver. A socket's write and a name's lookup have no timeout and ignore
 * interrupts, so each step runs on another thread, and the caller closes the socket if it stops
 * waiting. After any failure the connection is closed.
 */
public final class SyslogConnection {
  /** The timeout is for each piece, so that a large batch gets through a slow link. */
  private static final int PIECE_BYTES = 1 << 17;

  private final Receiver receiver;
  private final ExecutorService workers;
  private final Socket tcp = new Socket();
  private Socket socket = tcp;

  /**
   * Where to connect.
   *
   * @param tls null for the JVM's default, if {@code secure}
   */
  public record Receiver(
      String host, int port, boolean secure, @Nullable SSLContext tls, Duration timeout) {}

  SyslogConnection(Receiver receiver, ExecutorService workers) {
    this.receiver = receiver;
    this.workers = workers;
  }

  void connect() throws NetworkFault, InterruptedException {
    socket =
        bounded(
            () -> {
              tcp.setTcpNoDelay(true);
              tcp.connect(new InetSocketAddress(receiver.host(), receiver.port()));
              return receiver.secure() ? secured() : tcp;
            },
            receiver.timeout());
  }

  private Socket secured() throws IOException, NoSuchAlgorithmException {
    SSLContext given = receiver.tls();
    SSLSocket secured =
        (SSLSocket)
            (given == null ? SSLContext.getDefault() : given)
                .getSocketFactory()
                .createSocket(tcp, receiver.host(), receiver.port(), true);
    SSLParameters parameters = secured.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    secured.setSSLParameters(parameters);
    secured.startHandshake();
    return secured;
  }

  void write(byte[] frames) throws NetworkFault, InterruptedException {
    for (int at = 0; at < frames.length; at += PIECE_BYTES) {
      int from = at;
      bounded(
          () -> {
            socket
                .getOutputStream()
                .write(frames, from, Math.min(PIECE_BYTES, frames.length - from));
            return true;
          },
          receiver.timeout());
    }
  }

  /** Fails if the receiver has closed the connection, or does within this time. */
  void requireOpenFor(Duration time) throws NetworkFault, InterruptedException {
    boolean closed =
        bounded(
            () -> {
              try {
                readToEnd(time);
                return true;
              } catch (SocketTimeoutException e) {
                return false;
              }
            },
            receiver.timeout().plus(time));
    if (closed) {
      abort();
      throw new NetworkFault("The destination closed the connection.");
    }
  }

  /**
   * Closes our side, and waits for the receiver to close its own.
   *
   * @return true if it did, and so has read all; false if it reset the connection
   */
  boolean finish(Duration patience) throws NetworkFault, InterruptedException {
    boolean orderly =
        bounded(
            () -> {
              try {
                socket.shutdownOutput();
                readToEnd(Duration.ZERO);
                return true;
              } catch (IOException e) {
                return false;
              }
            },
            patience);
    abort();
    return orderly;
  }

  void abort() {
    try {
      // Closing the TLS layer would wait for a write that is blocked.
      tcp.close();
    } catch (IOException ignored) {
      // It is closed all the same.
    }
  }

  /** A receiver has nothing to say, so whatever comes is dropped. */
  private void readToEnd(Duration silence) throws IOException {
    socket.setSoTimeout((int) silence.toMillis());
    byte[] dropped = new byte[256];
    int count;
    do {
      count = socket.getInputStream().read(dropped);
    } while (count >= 0);
  }

  private <T> T bounded(Callable<T> step, Duration limit)
      throws NetworkFault, InterruptedException {
    try {
      Future<T> running = workers.submit(step);
      return running.get(limit.toNanos(), NANOSECONDS);
    } catch (ExecutionException | TimeoutException | RejectedExecutionException e) {
      abort();
      throw NetworkFault.of(e);
    } catch (InterruptedException e) {
      abort();
      throw e;
    }
  }
}
