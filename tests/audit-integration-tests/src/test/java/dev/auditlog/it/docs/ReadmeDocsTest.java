package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.query.AuditPage;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeDocsTest {
  /** In a JVM of its own, since the example writes below the working directory. */
  @Test
  void theFirstExampleLogsAndFindsAnEntry(@TempDir Path directory) throws Exception {
    Path output = directory.resolve("output.txt");
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                FirstExample.class.getName())
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(example.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      example.destroyForcibly();
    }

    assertThat(output)
        .content()
        .contains("\"name\":\"Ada\"", "\"path\":\"/nights\",\"before\":2,\"after\":4")
        .doesNotContain("WARN");
  }

  static final class FirstExample {
    public static void main(String[] arguments) {
      var store = JdbcAuditStore.embedded(Path.of("data/audit")); // or .of(yourDataSource)
      try (AuditLogger audit = AuditLogger.builder(store).build()) {
        audit
            .event("booking.updated")
            .tenant("org_1")
            .actor("usr_7", "Ada")
            .resource("booking", "bkg_4")
            .changes(Map.of("nights", 2), Map.of("nights", 4))
            .log();

        AuditPage page = audit.query().tenant("org_1").resource("booking", "bkg_4").page(1, 20);
        page.entries().forEach(entry -> System.out.println(entry.toJson()));
      }
    }
  }
}
