package dev.auditlog.examples.app;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.examples.app.access.People;
import dev.auditlog.examples.app.product.Product;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;

/** The application on a loopback port. All tests share one, which the JVM's exit stops. */
record RunningApp(ConfigurableApplicationContext context) implements AutoCloseable {
  private static RunningApp shared;

  static synchronized RunningApp app() {
    if (shared == null) {
      Path data = Path.of("target", "example-data").toAbsolutePath();
      FileSystemUtils.deleteRecursively(data.toFile());
      shared = start(data, "jdbc:h2:mem:example;DB_CLOSE_DELAY=-1;DB_CLOSE_ON_EXIT=FALSE");
    }
    return shared;
  }

  /** The URL is always given, so that none from the environment is used. */
  static RunningApp start(Path data, String jdbcUrl) {
    return new RunningApp(
        ExampleApplication.start(
            "--server.port=0",
            "--spring.profiles.active=test",
            "--example.data=" + data,
            "--spring.datasource.url=" + jdbcUrl));
  }

  int port() {
    return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  String tokenOf(String person) {
    return context.getBean(People.class).tokenOf(person);
  }

  AuditLogger log(String product) {
    return context.getBeansOfType(Product.class).values().stream()
        .filter(it -> it.name().equals(product))
        .findFirst()
        .orElseThrow()
        .logger();
  }

  JdbcClient database() {
    return context.getBean(JdbcClient.class);
  }

  Caller as(String person) {
    return nobody().with("Authorization", "Bearer " + tokenOf(person));
  }

  Caller nobody() {
    return new Caller(url(""), Map.of());
  }

  /** A caller with the cookie of the viewer's sign-in form. */
  Caller inViewerAs(String person) {
    Answer form = nobody().get("/viewer/sign-in");
    Answer done =
        nobody()
            .with("Cookie", form.cookie())
            .submit(
                "/viewer/sign-in", form, "&username=" + person + "&password=" + tokenOf(person));
    return nobody().with("Cookie", done.cookie());
  }

  /** Runs a check while a table of this application's own database is missing. */
  void withoutTable(String table, Runnable check) {
    database().sql("ALTER TABLE " + table + " RENAME TO set_aside").update();
    try {
      check.run();
    } finally {
      database().sql("ALTER TABLE set_aside RENAME TO " + table).update();
    }
  }

  /** Runs a check while an entry's action is changed behind the library's back. */
  void withAltered(String product, AuditEntry entry, Runnable check) {
    log(product).ledger().seal();
    String sql = "UPDATE " + product + "_audit_entry SET action = ? WHERE id = ?";
    database().sql(sql).params("altered", entry.id()).update();
    try {
      check.run();
    } finally {
      database().sql(sql).params(entry.action(), entry.id()).update();
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
