package dev.auditlog.jdbc.internal;

import dev.auditlog.error.InvalidArgumentException;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;

/**
 * Finds the driver for a URL. A driver registers itself through a service file, of which a shaded
 * jar may keep only one: H2's, say. So the drivers that we know are also loaded by name.
 */
final class Drivers {
  private static final Map<String, String> KNOWN =
      Map.of(
          "jdbc:h2", "org.h2.Driver",
          "jdbc:mariadb", "org.mariadb.jdbc.Driver",
          "jdbc:mysql", "com.mysql.cj.jdbc.Driver",
          "jdbc:postgresql", "org.postgresql.Driver",
          "jdbc:sqlite", "org.sqlite.JDBC");

  private Drivers() {}

  static void requireOneFor(String url) {
    if (isAccepted(url)) {
      return;
    }
    String scheme = url.substring(0, url.indexOf(':', "jdbc:".length()));
    String driver = KNOWN.get(scheme);
    String remedy;
    if (driver == null) {
      remedy =
          "Check its form, and add the driver to the application's dependencies. In a shaded jar,"
              + " merge the files named META-INF/services/java.sql.Driver.";
    } else if (!load(driver)) {
      remedy = "Add the one with " + driver + " to the application's dependencies.";
    } else if (!isAccepted(url)) {
      remedy = "The driver is there, so check the url's form.";
    } else {
      return;
    }
    throw new InvalidArgumentException("No JDBC driver accepts this " + scheme + " url. " + remedy);
  }

  private static boolean isAccepted(String url) {
    try {
      return DriverManager.getDriver(url) != null;
    } catch (SQLException e) {
      return false;
    }
  }

  private static boolean load(String driver) {
    try {
      Class.forName(driver);
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
