package dev.auditlog.testbed.process;

import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Stands between clients and a test's own server, and fails as a network does. Thread-safe. */
public final class TcpProxy implements AutoCloseable {
  /** What happens to one of the server's answers. */
  public enum Fate {
    DELIVERED,
    /** Both sides see the connection end. */
    DROPPED,
    /** The client sees the connection end, and the server goes on waiting for it. */
    ABANDONED
  }

  private final int target;
  private final ServerSocket listener;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final Set<Socket> abandoned = ConcurrentHashMap.newKeySet();
  private volatile Supplier<Fate> fate = () -> Fate.DELIVERED;
  private volatile boolean hanging;

  public TcpProxy(DatabaseServer server) throws IOException {
    this(server.port());
  }

  /** For a server on loopback. */
  public TcpProxy(int port) throws IOException {
    target = port;
    listener = new ServerSocket(Loopback.freePort(), 100, Loopback.address());
    inBackground(this::accept);
  }

  /** A URL of the server's, changed to go through here. */
  public String reroute(String url) {
    return url.replace(":" + target + "/", ":" + listener.getLocalPort() + "/");
  }

  /** Passes nothing on, while connections stay open and new ones are accepted. */
  public void hang() {
    hanging = true;
  }

  public void resume() {
    hanging = false;
  }

  /** Asks about each answer from now on, after the server has sent it. */
  public void decideAnswers(Supplier<Fate> fate) {
    this.fate = fate;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    hanging = false;
    sockets.forEach(this::end);
  }

  private void accept() {
    try {
      while (true) {
        connect(listener.accept());
      }
    } catch (IOException expected) {
      // Closed.
    }
  }

  private void connect(Socket client) {
    sockets.add(client);
    try {
      Socket server = new Socket(Loopback.address(), target);
      sockets.add(server);
      inBackground(() -> pump(client, server, () -> Fate.DELIVERED));
      inBackground(() -> pump(server, client, () -> fate.get()));
    } catch (IOException e) {
      end(client);
    }
  }

  private void pump(Socket from, Socket to, Supplier<Fate> fate) {
    byte[] buffer = new byte[1 << 16];
    try {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        while (hanging) {
          Patience.pause(Duration.ofMillis(10));
        }
        Fate decided = fate.get();
        if (decided == Fate.ABANDONED) {
          abandoned.add(from);
        }
        if (decided != Fate.DELIVERED) {
          break;
        }
        to.getOutputStream().write(buffer, 0, length);
      }
    } catch (IOException expected) {
      // One side has gone.
    } finally {
      Stream.of(from, to).filter(socket -> !abandoned.contains(socket)).forEach(this::end);
    }
  }

  private void end(Socket socket) {
    try {
      sockets.remove(socket);
      socket.close();
    } catch (IOException ignored) {
      // It is closed all the same.
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "proxy");
    thread.setDaemon(true);
    thread.start();
  }
}
