package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The working tree or 0.1.0, loaded apart from the other, so that both can take turns in one JVM.
 */
final class Version {
  private Version() {}

  /** Whether the release's jars are there. */
  static boolean hasRelease() {
    return !releases().isBlank();
  }

  static URLClassLoader current() throws Exception {
    return loader(currentClassPath());
  }

  static URLClassLoader released() throws Exception {
    return loader(releasedClassPath());
  }

  static String currentClassPath() {
    return System.getProperty("java.class.path");
  }

  /** This JVM's, with the release's jars in place of the working tree's. */
  static String releasedClassPath() throws Exception {
    Path jars = Path.of(releases(), "37e12a8");
    Map<Path, Path> swapped =
        Map.of(
            locationOf(AuditLogger.class), jars.resolve("audit-core.jar"),
            locationOf(JdbcAuditStore.class), jars.resolve("audit-jdbc.jar"));
    return entries(currentClassPath()).stream()
        .map(entry -> swapped.getOrDefault(entry, entry).toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Makes the loader's own copy of a class, by its one public constructor. */
  static AutoCloseable make(
      ClassLoader loader, Class<? extends AutoCloseable> type, Object... arguments)
      throws ReflectiveOperationException {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return (AutoCloseable)
          loader.loadClass(type.getName()).getConstructors()[0].newInstance(arguments);
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  private static String releases() {
    return System.getenv().getOrDefault("AUDIT_TEST_RELEASES", "");
  }

  private static List<Path> entries(String classPath) {
    return Stream.of(classPath.split(File.pathSeparator, -1)).map(Path::of).toList();
  }

  private static URLClassLoader loader(String classPath) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries(classPath)) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static Path locationOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
