package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.testbed.Engine;
import dev.auditlog.viewer.AuditViewer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;

/**
 * The viewer's first page, with its chart, over HTTP: of a large log, and of a tenth of it over the
 * same months. The logs are those of {@link Questions}.
 */
record ViewerPages(Site site, Options options, Report report, URI address, HttpClient client) {
  private static final String TENANT_HEADER = "X-Tenant";

  static void run(Engine engine, Options options, Report report) throws Exception {
    Months months =
        Months.holding(engine == Engine.POSTGRESQL ? options.entries() : options.otherEntries());
    Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    try (Site site = new Site(engine);
        AuditLogger large = Questions.filled(site, "whole_", months, report);
        AuditLogger small = Questions.filled(site, "tenth_", months.tenth(), report)) {
      ServletContextHandler context = new ServletContextHandler();
      context.addServlet(viewerOf(large), "/whole/*");
      context.addServlet(viewerOf(small), "/tenth/*");
      server.setHandler(context);
      server.start();
      HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
      ViewerPages pages = new ViewerPages(site, options, report, server.getURI(), client);
      pages.compare("First page of a tenant with half the log", Questions.TENANT, "UTC");
      pages.compare("The same in Paris", Questions.TENANT, "Europe/Paris");
      pages.compare("First page of a tenant with a fortieth", "org_7", "UTC");
    } finally {
      server.stop();
    }
  }

  private static AuditViewer viewerOf(AuditLogger audit) {
    return new AuditViewer(
        audit, request -> Optional.of(audit.query().tenant(request.getHeader(TENANT_HEADER))));
  }

  private void compare(String work, String tenant, String zone) throws Exception {
    Race race = new Race();
    Series whole = race.enter(() -> millis("/whole?zone=" + zone, tenant));
    Series tenth = race.enter(() -> millis("/tenth?zone=" + zone, tenant));
    race.run(5, options.rounds());
    report.compare(
        work, " ms", whole, "a tenth of the log", tenth, Report.Target.atMost(2).on(site));
  }

  private double millis(String path, String tenant) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve(path)).header(TENANT_HEADER, tenant).build();
    return Race.millisEach(
        options.round(),
        () -> {
          String page = client.send(request, HttpResponse.BodyHandlers.ofString()).body();
          boolean complete = page.contains("class=\"chart\"") && page.contains("1–25 of");
          Race.expect(1, complete ? 1 : 0, "Pages with a chart and entries");
        });
  }
}
