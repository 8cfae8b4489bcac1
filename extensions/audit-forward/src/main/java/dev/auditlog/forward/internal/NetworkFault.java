package dev.auditlog.forward.internal;

import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/**
 * A failure to talk to a destination, in our own words. It has no cause, since the JDK's messages
 * quote URLs and what the other side sent.
 */
public final class NetworkFault extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int MOST_CAUSES = 20;

  public NetworkFault(String reason) {
    super(reason);
  }

  /** Tells the failure by its classes alone. */
  public static NetworkFault of(Throwable failure) {
    if (has(failure, CertificateException.class)) {
      return new NetworkFault(
          "The destination's certificate is not trusted, has expired or is for another host.");
    } else if (has(
        failure,
        TimeoutException.class,
        HttpTimeoutException.class,
        SocketTimeoutException.class)) {
      return new NetworkFault("The destination did not respond within the timeout.");
    } else if (has(failure, UnknownHostException.class, UnresolvedAddressException.class)) {
      return new NetworkFault("The destination's host name is unknown.");
    } else if (has(failure, SSLException.class)) {
      return new NetworkFault(
          "TLS failed. The destination may not speak it on this port, or may want a client certificate.");
    } else if (has(failure, ConnectException.class, NoRouteToHostException.class)) {
      return new NetworkFault("No connection to the destination could be made.");
    }
    Throwable root = causes(failure).reduce(failure, (outer, inner) -> inner);
    return new NetworkFault(
        "The connection to the destination broke (" + root.getClass().getSimpleName() + ").");
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  private static boolean has(Throwable failure, Class<?>... kinds) {
    return causes(failure)
        .anyMatch(cause -> Stream.of(kinds).anyMatch(kind -> kind.isInstance(cause)));
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MOST_CAUSES);
  }
}
