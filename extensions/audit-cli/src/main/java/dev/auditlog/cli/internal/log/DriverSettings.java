package dev.auditlog.cli.internal.log;

import dev.auditlog.cli.internal.command.Refusal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What each driver is told beyond the URL. SQLite and H2 would make a database at a mistyped path,
 * and change a file that is only read. The servers' drivers would wait long for a silent host.
 */
final class DriverSettings {
  private static final Pattern H2_FILE =
      Pattern.compile("(?s)jdbc:h2:(?!mem:|tcp:|ssl:)(?:file:)?([^;]*).*");
  private static final String CONNECT_SECONDS = "10";

  private DriverSettings() {}

  static Map<String, String> of(String url, Access access) {
    Map<String, String> settings =
        new HashMap<>(
            switch (url.split(":", 3)[1]) {
              case "sqlite" -> sqlite(url, access);
              case "h2" -> h2(url, access);
              case "postgresql" ->
                  Map.of("loginTimeout", CONNECT_SECONDS, "ApplicationName", "audit-cli");
              case "mariadb" -> Map.of("connectTimeout", CONNECT_SECONDS + "000");
              case "mysql" ->
                  Map.of("connectTimeout", CONNECT_SECONDS + "000", "socketTimeout", "60000");
              default -> Map.of();
            });
    // The URL has the last word.
    settings.keySet().removeIf(name -> has(url, name));
    return settings;
  }

  private static Map<String, String> sqlite(String url, Access access) {
    Refusal.unless(
        !url.matches("(?s)jdbc:sqlite:(|\\?.*|.*:memory:.*|.*mode=memory.*)"),
        "The URL must name a SQLite file.");
    // SQLite's flags: 1 reads, 2 also writes, and 4 creates.
    String mode =
        switch (access) {
          case READ -> "1";
          case WRITE -> "2";
          case CREATE -> "6";
        };
    return Map.of("open_mode", mode, "synchronous", "FULL", "busy_timeout", "10000");
  }

  private static Map<String, String> h2(String url, Access access) {
    Map<String, String> settings = new HashMap<>();
    if (access != Access.CREATE) {
      settings.put("IFEXISTS", "TRUE");
    }
    Matcher file = H2_FILE.matcher(url);
    if (file.matches() && !has(url, "AUTO_SERVER")) {
      // The trace file would hold entries' values.
      settings.put("TRACE_LEVEL_FILE", "0");
      if (access == Access.READ) {
        settings.put("ACCESS_MODE_DATA", "r");
      } else {
        Path database = Path.of(file.group(1));
        Refusal.unless(
            !database.endsWith("audit") || !Files.isDirectory(database.resolveSibling("wal")),
            "That is an embedded log, whose write-ahead log a URL would pass by. Name its directory with --embedded.");
        settings.put("WRITE_DELAY", "0");
        settings.put("DB_CLOSE_ON_EXIT", "FALSE");
      }
    }
    return settings;
  }

  private static boolean has(String url, String setting) {
    return url.toLowerCase(Locale.ROOT)
        .matches("(?s).*[?&;]" + setting.toLowerCase(Locale.ROOT) + "=.*");
  }
}
