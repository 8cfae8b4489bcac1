package dev.auditlog.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A server that takes ids, one on each line, and answers a blank line with a byte. Of every eight
 * requests it drops one halfway, stalls on one until its sender has given up, and restarts at one.
 */
final class UnsteadyReceiver implements AutoCloseable {
  private static final int ANSWER_WITHIN_MS = 1000;

  final AtomicInteger requests = new AtomicInteger();
  final AtomicInteger repeats = new AtomicInteger();

  private final Set<UUID> firstArrivals = new LinkedHashSet<>();
  private final int port;
  private volatile ServerSocket server;
  private volatile boolean closed;

  UnsteadyReceiver() throws IOException {
    server = listen(0);
    port = server.getLocalPort();
    inBackground(this::serve);
  }

  /** The follower for a child, which says "delivered" after each success. */
  static Follower sender(int port) {
    return entries -> {
      try (Socket socket = new Socket(Loopback.HOST, port)) {
        socket.setSoTimeout(ANSWER_WITHIN_MS);
        StringBuilder lines = new StringBuilder();
        for (SealedEntry entry : entries) {
          lines.append(entry.entry().id()).append('\n');
        }
        socket.getOutputStream().write((lines + "\n").getBytes(UTF_8));
        if (socket.getInputStream().read() != '!') {
          throw new IOException("No answer.");
        }
        ChildJvm.say("delivered", entries.size());
      }
    };
  }

  int port() {
    return port;
  }

  synchronized List<UUID> firstArrivals() {
    return List.copyOf(firstArrivals);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    server.close();
  }

  private void serve() {
    while (!closed) {
      try {
        if (server.isClosed()) {
          Patience.pause(Duration.ofMillis(300));
          server = listen(port);
        }
        Socket socket = server.accept();
        int turn = requests.incrementAndGet() % 8;
        inBackground(() -> answer(socket, turn));
        if (turn == 7) {
          server.close();
        }
      } catch (IOException e) {
        // It was closed, or its port is not free again yet.
      }
    }
  }

  private void answer(Socket socket, int turn) {
    try (socket) {
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      // A sender that is killed may leave half a line.
      List<UUID> ids =
          in.lines().takeWhile(line -> line.length() == 36).map(UUID::fromString).toList();
      if (turn == 4) {
        Patience.pause(Duration.ofMillis(ANSWER_WITHIN_MS + 500));
      }
      take(turn == 2 ? ids.subList(0, ids.size() / 2) : ids);
      if (turn != 2) {
        socket.getOutputStream().write('!');
      }
    } catch (IOException | UncheckedIOException e) {
      // The sender has given up, or is dead.
    }
  }

  private synchronized void take(List<UUID> ids) {
    ids.stream().filter(id -> !firstArrivals.add(id)).forEach(id -> repeats.incrementAndGet());
  }

  private static ServerSocket listen(int port) throws IOException {
    ServerSocket socket = new ServerSocket();
    socket.setReuseAddress(true);
    socket.bind(new InetSocketAddress(Loopback.HOST, port));
    return socket;
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "receiver");
    thread.setDaemon(true);
    thread.start();
  }
}
