package dev.auditlog.boot.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.boot.Host;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.springframework.context.ConfigurableApplicationContext;

/** A running shop with a pool of two, and a client for it. */
final class Shop implements AutoCloseable {
  static final String MASTER_KEY =
      Base64.getEncoder().encodeToString("0123456789abcdef0123456789abcdef".getBytes(UTF_8));
  static final String ADA =
      "Basic " + Base64.getEncoder().encodeToString("ada:ada-secret".getBytes(UTF_8));

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final ScratchDatabase database;
  final ConfigurableApplicationContext context;
  final AuditLogger audit;

  Shop(Engine engine, boolean jpa, String... properties) {
    database = engine.create();
    database.update("CREATE TABLE purchase (id varchar(100) PRIMARY KEY)");
    context =
        Host.on(database, jpa, ShopApplication.class)
            .properties(
                "spring.task.execution.pool.core-size=1", "spring.jpa.hibernate.ddl-auto=none")
            .properties(properties)
            .run();
    audit = context.getBean(AuditLogger.class);
  }

  /** A request's answer, and the entries that carry its id. */
  record Exchange(int status, String body, AuditQuery entries) {
    AuditEntry only(String action) {
      List<AuditEntry> found = entries.action(action).list();
      assertThat(found).hasSize(1);
      return found.get(0);
    }
  }

  Exchange asAda(String path) {
    return post(path, "", "Authorization", ADA);
  }

  Exchange post(String path, String body, String... headers) {
    return start(path, body, headers).join();
  }

  CompletableFuture<Exchange> start(String path, String body, String... headers) {
    String id = UUID.randomUUID().toString();
    HttpRequest.Builder request =
        to(path).header("X-Request-Id", id).POST(HttpRequest.BodyPublishers.ofString(body));
    return HTTP.sendAsync(
            (headers.length == 0 ? request : request.headers(headers)).build(),
            HttpResponse.BodyHandlers.ofString())
        .thenApply(
            answer ->
                new Exchange(answer.statusCode(), answer.body(), audit.query().requestId(id)));
  }

  String get(String path) {
    return HTTP.sendAsync(to(path).build(), HttpResponse.BodyHandlers.ofString()).join().body();
  }

  long purchases(String id) {
    return database.count("purchase WHERE id = '" + id + "'");
  }

  private HttpRequest.Builder to(String path) {
    String port = context.getEnvironment().getProperty("local.server.port");
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
        .timeout(Duration.ofSeconds(60));
  }

  @Override
  public void close() {
    context.close();
    database.close();
  }
}
