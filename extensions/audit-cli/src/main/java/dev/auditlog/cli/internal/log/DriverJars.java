package dev.auditlog.cli.internal.log;

import dev.auditlog.cli.internal.command.Refusal;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.jar.JarFile;

/** The drivers in our jar, and those that the user adds. */
public final class DriverJars {
  private DriverJars() {}

  /** Puts jars where the pool looks for drivers and the store for dialects, until the exit. */
  public static void add(List<Path> jars) {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      try (JarFile readable = new JarFile(jar.toFile())) {
        urls.add(jar.toUri().toURL());
      } catch (IOException e) {
        throw Refusal.ofFile("--driver " + jar + " is no readable jar", e);
      }
    }
    Thread.currentThread()
        .setContextClassLoader(
            new URLClassLoader(urls.toArray(URL[]::new), DriverJars.class.getClassLoader()));
  }

  /** The class name of the driver for a URL. */
  static String driverFor(String url) {
    for (Driver driver : ServiceLoader.load(Driver.class)) {
      if (accepts(driver, url)) {
        return driver.getClass().getName();
      }
    }
    String scheme = url.substring(0, url.indexOf(':', "jdbc:".length()));
    throw new Refusal(
        scheme.equals("jdbc:mysql")
            ? "MySQL's driver is not in this jar, because of its licence. Download Connector/J, and name its jar with --driver."
            : "No driver accepts this "
                + scheme
                + " URL. Check its form. For a database other than PostgreSQL, MariaDB, SQLite and H2, add a driver with --driver.");
  }

  private static boolean accepts(Driver driver, String url) {
    try {
      return driver.acceptsURL(url);
    } catch (SQLException e) {
      return false;
    }
  }
}
