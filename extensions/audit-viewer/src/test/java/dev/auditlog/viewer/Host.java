package dev.auditlog.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.testbed.process.Patience;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** A plain servlet container on loopback, with no sessions and no Spring. */
final class Host implements AutoCloseable {
  static final String VIEWER = "/shop/audit";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Server server = new Server(new InetSocketAddress("127.0.0.1", 0));

  /** The viewer at {@link #VIEWER}. */
  Host(AuditLogger audit, ViewerAccess access) {
    this(
        "/shop",
        context -> {
          context.addServlet("audit", new AuditViewer(audit, access)).addMapping("/audit/*");
        });
  }

  Host(String contextPath, Consumer<ServletContext> mounting) {
    ServletContextHandler handler = new ServletContextHandler(contextPath);
    handler.addEventListener(
        new ServletContextListener() {
          @Override
          public void contextInitialized(ServletContextEvent event) {
            mounting.accept(event.getServletContext());
          }
        });
    server.setHandler(handler);
    try {
      server.start();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  String site() {
    return "http://127.0.0.1:" + ((ServerConnector) server.getConnectors()[0]).getLocalPort();
  }

  /** Asks the viewer for a route as one of the {@link Readers}. */
  HttpResponse<String> get(String reader, String route, String... headers) {
    return send("GET", reader, VIEWER + route, "", headers);
  }

  /** The body of a route that must be there. */
  String page(String reader, String route) {
    HttpResponse<String> answer = get(reader, route);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return answer.body();
  }

  HttpResponse<String> post(String reader, String form, String... headers) {
    return send("POST", reader, VIEWER + "/ledger", form, headers);
  }

  /** Starts a check of the ledger, and gives the page with its result. */
  String check(String reader, String form) {
    HttpResponse<String> started = post(reader, form);
    assertThat(started.statusCode()).as(started.body()).isEqualTo(200);
    Matcher running = Pattern.compile("/ledger\\?check=[0-9a-f-]+").matcher(started.body());
    if (!running.find()) {
      return started.body();
    }
    Patience.until(
        "the check has ended", () -> !page(reader, running.group()).contains("<progress"));
    return page(reader, running.group());
  }

  HttpResponse<String> send(
      String method, String reader, String path, String form, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(site() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(form))
            .timeout(Patience.LIMIT)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .header("Cookie", "reader=" + reader);
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() throws Exception {
    server.stop();
  }
}
