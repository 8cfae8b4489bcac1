package dev.auditlog.cli.internal.serving;

import dev.auditlog.cli.internal.command.Refusal;
import jakarta.servlet.http.HttpServlet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** One servlet on 127.0.0.1, behind a token. */
final class LoopbackServer implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Server server = new Server(new QueuedThreadPool(16, 2));
  private final String address;

  LoopbackServer(int port, HttpServlet servlet) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(HOST);
    connector.setPort(port);
    server.addConnector(connector);

    TokenGate gate = new TokenGate();
    ServletContextHandler context = new ServletContextHandler(gate.path());
    context.addServlet(servlet, "/*");
    ErrorHandler errors = new ErrorHandler();
    errors.setShowStacks(false);
    context.setErrorHandler(errors);
    gate.setHandler(context);
    server.setHandler(gate);
    try {
      server.start();
    } catch (Exception e) {
      close();
      throw new Refusal(
          "Nothing can listen on "
              + HOST
              + ":"
              + port
              + ". Choose another --port, or leave it out.",
          e);
    }
    address = "http://" + HOST + ":" + connector.getLocalPort() + gate.path() + "/";
  }

  /** It holds the token. */
  String address() {
    return address;
  }

  void awaitEnd() {
    try {
      server.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception ignored) {
      // The process is about to end.
    }
  }
}
