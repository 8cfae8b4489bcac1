package dev.auditlog.testbed.process;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A released version of the library, to run beside the working tree's. */
public enum Release {
  V0_1_0("37e12a8");

  private static final String VARIABLE = "AUDIT_TEST_RELEASES";

  private final String commit;

  Release(String commit) {
    this.commit = commit;
  }

  /**
   * Starts a main class of the tests with this release's jars in place of the working tree's. The
   * class must use only what the release offered. Skips the test if the jars are not built.
   */
  public ChildJvm start(Path temporary, Class<?> main, List<String> arguments) {
    String folder = System.getenv().getOrDefault(VARIABLE, "");
    assumeTrue(!folder.isBlank(), VARIABLE + " is not set");
    Stream<Path> released =
        Stream.of("audit-core.jar", "audit-jdbc.jar").map(Path.of(folder, commit)::resolve);
    Stream<Path> others =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(Path::of)
            .filter(entry -> !holdsTheLibrary(entry));
    String classPath =
        Stream.concat(released, others)
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    return new ChildJvm(
        Path.of(System.getProperty("java.home")), classPath, temporary, main, arguments);
  }

  private static boolean holdsTheLibrary(Path entry) {
    try (URLClassLoader alone = new URLClassLoader(new URL[] {entry.toUri().toURL()}, null)) {
      return Stream.of("dev/auditlog/AuditLogger.class", "dev/auditlog/jdbc/JdbcAuditStore.class")
          .anyMatch(name -> alone.findResource(name) != null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
