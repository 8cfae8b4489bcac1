package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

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
    return loader(locationOf(AuditLogger.class), locationOf(JdbcAuditStore.class));
  }

  static URLClassLoader released() throws Exception {
    Path jars = Path.of(releases(), "37e12a8");
    return loader(jars.resolve("audit-core.jar"), jars.resolve("audit-jdbc.jar"));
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

  private static URLClassLoader loader(Path core, Path jdbc) throws Exception {
    List<Path> library = List.of(locationOf(AuditLogger.class), locationOf(JdbcAuditStore.class));
    List<URL> urls = new ArrayList<>(List.of(core.toUri().toURL(), jdbc.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!library.contains(Path.of(entry))) {
        urls.add(Path.of(entry).toUri().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static Path locationOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
