package dev.auditlog.testbed.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** The one address that a test's servers listen on. */
public final class Loopback {
  public static final String HOST = "127.0.0.1";

  private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

  private Loopback() {}

  /**
   * A port that nobody has. It lies below those that the system gives to outgoing connections, so
   * that a stopped server finds it free again.
   */
  public static int freePort() {
    for (int attempt = 0; attempt < 1000; attempt++) {
      int port = ThreadLocalRandom.current().nextInt(16_000, 25_000);
      if (GIVEN.add(port)) {
        try (ServerSocket socket = new ServerSocket(port, 1, address())) {
          return socket.getLocalPort();
        } catch (IOException ignored) {
          // Taken.
        }
      }
    }
    throw new IllegalStateException("No port is free on " + HOST);
  }

  @SuppressWarnings("AddressSelection") // A literal has one address.
  static InetAddress address() throws IOException {
    return InetAddress.getByName(HOST);
  }
}
