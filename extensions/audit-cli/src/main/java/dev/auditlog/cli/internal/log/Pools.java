package dev.auditlog.cli.internal.log;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.Secrets;
import dev.auditlog.cli.internal.command.SmallFile;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Connects to a URL, or says in one line why it cannot. */
final class Pools {
  private static final int CONNECTIONS = 6;

  /** It cannot be opened, it cannot be read, or it is some other file. */
  private static final Set<Integer> SQLITE_NO_DATABASE = Set.of(14, 10, 26);

  private static final int H2_NOT_FOUND = 90146;
  private static final int H2_IN_USE = 90020;
  private static final String NO_PASSWORD = "08004";

  private Pools() {}

  static HikariDataSource connect(
      String url, DatabaseOptions options, Access access, Invocation call) {
    call.secrets().addPasswordsIn(url);
    Refusal.unless(
        url.matches("(?s)jdbc:\\w[\\w-]*:.*"),
        "The URL must be a JDBC URL, such as jdbc:postgresql://host/database.");
    Refusal.unless(
        !Secrets.hasPasswordBeforeHost(url),
        "A JDBC URL has no user and password before the host. Use --user, and --password-file or AUDIT_PASSWORD.");
    DriverJars.add(options.drivers);
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setDriverClassName(DriverJars.driverFor(url));
    DriverSettings.of(url, access).forEach(config::addDataSourceProperty);
    Optional.ofNullable(options.user)
        .or(() -> call.variable("AUDIT_USER"))
        .ifPresent(config::setUsername);
    Optional<String> password =
        Optional.ofNullable(options.passwordFile)
            .map(Pools::passwordIn)
            .or(() -> call.variable("AUDIT_PASSWORD"));
    password.ifPresent(call.secrets()::addPassword);
    password.ifPresent(config::setPassword);
    // SQLite's driver refuses a flag that differs from how it opened the file.
    config.setReadOnly(access == Access.READ && url.startsWith("jdbc:sqlite:"));
    config.setMaximumPoolSize(CONNECTIONS);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(Duration.ofSeconds(10).toMillis());
    try {
      return new HikariDataSource(config);
    } catch (RuntimeException e) {
      throw new Refusal(explain(url, e, password.orElse(""), call.secrets()), e);
    }
  }

  /** Spaces may be part of a password, and line ends are not. */
  private static String passwordIn(Path file) {
    List<String> lines =
        SmallFile.read(file, "The file of --password-file")
            .lines()
            .filter(line -> !line.isBlank())
            .toList();
    Refusal.unless(
        lines.size() == 1,
        "The file of --password-file must hold the password alone, on one line.");
    return lines.get(0);
  }

  private static String explain(
      String url, RuntimeException fault, String password, Secrets secrets) {
    Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
    String remedy = "Check the URL, and that the database is up.";
    if (cause instanceof SQLException refused) {
      int code = refused.getErrorCode();
      if (url.startsWith("jdbc:sqlite:")
          ? SQLITE_NO_DATABASE.contains(code)
          : code == H2_NOT_FOUND) {
        return "There is no database at the URL's path, or it cannot be opened. Check the path.";
      }
      if (code == H2_IN_USE) {
        return "Another process has the H2 file open. Stop it, or use a copy of the file.";
      }
      String state = String.valueOf(refused.getSQLState());
      if (state.startsWith("28") || state.equals(NO_PASSWORD)) {
        remedy =
            "Check the user and the password"
                + (password.equals(password.strip()) ? "." : ", which has a space at one end.");
      }
    }
    String reason =
        Objects.toString(cause.getMessage(), "")
            .lines()
            .findFirst()
            .orElse(cause.getClass().getSimpleName());
    return "No connection to the database ("
        + secrets.hideInForeign(reason).replaceFirst("\\.$", "")
        + "). "
        + remedy;
  }
}
