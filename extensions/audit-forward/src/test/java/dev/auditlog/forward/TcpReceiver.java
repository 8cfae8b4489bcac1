package dev.auditlog.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.auditlog.testbed.process.Loopback;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;

/** A server on loopback that does with each connection what the test says, and then closes it. */
final class TcpReceiver implements AutoCloseable {
  final List<String> messages = new CopyOnWriteArrayList<>();
  final List<Socket> connections = new CopyOnWriteArrayList<>();
  final AtomicInteger ended = new AtomicInteger();
  volatile Behaviour behaviour = this::readAll;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final ServerSocket server;

  interface Behaviour {
    void serve(Socket socket) throws Exception;
  }

  TcpReceiver() {
    this(null);
  }

  TcpReceiver(SSLContext tls) {
    try {
      server = tls == null ? new ServerSocket() : tls.getServerSocketFactory().createServerSocket();
      server.setReceiveBufferSize(32_768);
      server.bind(new InetSocketAddress(Loopback.HOST, 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    threads.submit(
        () -> {
          while (true) {
            Socket socket = server.accept();
            Behaviour now = behaviour;
            connections.add(socket);
            threads.submit(() -> serve(socket, now));
          }
        });
  }

  int port() {
    return server.getLocalPort();
  }

  String url(String scheme) {
    return scheme + "://" + Loopback.HOST + ":" + port();
  }

  /** The ids in the syslog messages so far. */
  List<String> ids() {
    return messages.stream().map(message -> body(message).get("id").asText()).toList();
  }

  static JsonNode body(String message) {
    return Entries.json(message.split(" ", 8)[7]);
  }

  /** Reads syslog messages by their octet counts. */
  void readAll(Socket socket) throws IOException {
    InputStream in = new BufferedInputStream(socket.getInputStream());
    int length = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next == ' ') {
        messages.add(new String(in.readNBytes(length), UTF_8));
        length = 0;
      } else {
        length = 10 * length + Integer.parseInt(Character.toString(next));
      }
    }
  }

  /** Reads nothing, until the receiver is closed. */
  static void stall(Socket socket) throws InterruptedException {
    new CountDownLatch(1).await();
  }

  private Void serve(Socket socket, Behaviour now) throws Exception {
    try (socket) {
      now.serve(socket);
      return null;
    } finally {
      ended.incrementAndGet();
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
    for (Socket socket : connections) {
      socket.close();
    }
  }
}
