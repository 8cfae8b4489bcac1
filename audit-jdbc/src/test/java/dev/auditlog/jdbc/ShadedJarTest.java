package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

/** Of the files that have one path in several jars, a shaded jar keeps one. */
@Tag("faults")
class ShadedJarTest {
  private static final String DRIVERS = "META-INF/services/java.sql.Driver";

  @TempDir Path directory;

  @ParameterizedTest
  @Engines(except = Engine.H2)
  void theHostsDriverIsFoundThoughH2sServiceFileDisplacedIts(Engine engine) throws IOException {
    Path drivers = Files.writeString(directory.resolve("drivers"), "org.h2.Driver");
    try (ScratchDatabase database = engine.create();
        ChildJvm child =
            new ChildJvm(
                Path.of(System.getProperty("java.home")),
                directory,
                ShadedJarTest.class,
                List.of(drivers.toString(), database.url()))) {
      child.await("opened", 1);

      assertThat(child.said("drivers")).containsExactly("[org.h2.Driver]");
      assertThat(database.count("audit_schema")).isOne();
    }
  }

  public static void main(String[] arguments) throws IOException {
    List<URL> kept = List.of(Path.of(arguments[0]).toUri().toURL());
    Thread.currentThread()
        .setContextClassLoader(
            new ClassLoader(ShadedJarTest.class.getClassLoader()) {
              @Override
              public Enumeration<URL> getResources(String name) throws IOException {
                return name.equals(DRIVERS)
                    ? Collections.enumeration(kept)
                    : super.getResources(name);
              }
            });
    ChildJvm.say(
        "drivers", DriverManager.drivers().map(each -> each.getClass().getName()).toList());
    JdbcAuditStore.connect(arguments[1]).close();
    ChildJvm.say("opened", "");
  }

  @Test
  void aDriverThatIsThereIsNotAskedFor() {
    assertThatThrownBy(() -> JdbcAuditStore.connect("jdbc:postgresql://127.0.0.1:port/test"))
        .hasMessageContaining("check the url's form")
        .hasMessageNotContaining("dependencies");
  }
}
