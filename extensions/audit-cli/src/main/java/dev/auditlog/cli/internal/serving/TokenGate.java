package dev.auditlog.cli.internal.serving;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Passes on only the requests whose path begins with a random token.
 *
 * <p>The token is not in a cookie, since a browser sends those to every port of a host, and so to
 * other users' servers on this machine. A foreign page that gets its name to resolve to the
 * loopback still lacks the token.
 */
final class TokenGate extends Handler.Wrapper {
  private static final SecureRandom RANDOM = new SecureRandom();

  private final String path;

  TokenGate() {
    byte[] token = new byte[16];
    RANDOM.nextBytes(token);
    path = "/" + HexFormat.of().formatHex(token);
  }

  String path() {
    return path;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    byte[] asked = String.valueOf(request.getHttpURI().getPath()).getBytes(UTF_8);
    if (MessageDigest.isEqual(path.getBytes(UTF_8), Arrays.copyOf(asked, path.length()))) {
      return super.handle(request, response, callback);
    }
    response.setStatus(HttpStatus.FORBIDDEN_403);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
    Content.Sink.write(
        response, true, "Open the whole address that audit-cli serve has printed.\n", callback);
    return true;
  }
}
