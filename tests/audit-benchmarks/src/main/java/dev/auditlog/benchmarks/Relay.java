package dev.auditlog.benchmarks;

import dev.auditlog.testbed.process.TcpProxy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.concurrent.locks.LockSupport;

/** Makes a server on loopback seem far away, by holding each of its answers for a millisecond. */
final class Relay implements AutoCloseable {
  private final TcpProxy proxy;

  Relay(String url) {
    try {
      proxy = new TcpProxy(URI.create(url.substring("jdbc:".length())).getPort());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    proxy.decideAnswers(
        () -> {
          LockSupport.parkNanos(1_000_000);
          return TcpProxy.Fate.DELIVERED;
        });
  }

  String reroute(String url) {
    return proxy.reroute(url);
  }

  @Override
  public void close() {
    try {
      proxy.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
