package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import java.nio.file.Path;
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
        .contains("\"name\":\"Ada\"", "\"action\":\"booking.updated\"")
        .doesNotContain("WARN");
  }

  static final class FirstExample {
    public static void main(String[] arguments) {
      var store = JdbcAuditStore.embedded(Path.of("data/audit")); // or .of(yourDataSource)
      try (AuditLogger audit = AuditLogger.builder(store).build()) {
        audit.event("booking.updated").actor("usr_7", "Ada").resource("booking", "bkg_4").log();
        audit.query().actor("usr_7").list().forEach(entry -> System.out.println(entry.toJson()));
      }
    }
  }
}
