package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.PRIVATE;
import static dev.auditlog.forward.Entries.SECRET;

import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.process.Loopback;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;

/** The followers that use the network, for the tests that hold for all of them. */
enum Destination {
  WEBHOOK,
  SPLUNK,
  SYSLOG;

  /** Delivers to a port on loopback. With TLS and no context, the trust is the JVM's. */
  void deliver(
      List<SealedEntry> entries, int port, boolean tls, SSLContext context, Duration timeout)
      throws Exception {
    String address = "://" + Loopback.HOST + ":" + port;
    String url = (tls ? "https" : "http") + address + "/services/collector?" + PRIVATE;
    Follower follower =
        switch (this) {
          case WEBHOOK -> {
            var to = WebhookFollower.to(url, SECRET).timeout(timeout);
            yield (context == null ? to : to.sslContext(context)).build();
          }
          case SPLUNK -> {
            var to = SplunkFollower.to(url, PRIVATE).timeout(timeout).maxBytes(64 << 20);
            yield (context == null ? to : to.sslContext(context)).build();
          }
          case SYSLOG -> {
            var to = SyslogFollower.to((tls ? "tls" : "tcp") + address).timeout(timeout);
            yield (context == null ? to : to.sslContext(context)).build();
          }
        };
    try (AutoCloseable closed = (AutoCloseable) follower) {
      follower.accept(entries);
    }
  }
}
