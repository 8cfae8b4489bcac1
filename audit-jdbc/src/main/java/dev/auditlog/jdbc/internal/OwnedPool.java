package dev.auditlog.jdbc.internal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.jdbc.internal.sqlite.SqliteDialect;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A connection pool that the store made, and closes. */
public final class OwnedPool implements ConnectionSource {
  static final Duration CONNECTION_WAIT = Duration.ofSeconds(5);

  private static final Duration CLOSE_WAIT = Duration.ofSeconds(3);
  private static final AtomicInteger POOLS = new AtomicInteger();
  private static final Pattern USER_BEFORE_HOST = Pattern.compile("jdbc:[a-z:]+//[^/?;]*@.*");
  private static final Pattern H2_FILE = Pattern.compile("jdbc:h2:(?!mem:|tcp:|ssl:).*");
  private static final Pattern SQLITE_IN_MEMORY =
      Pattern.compile("jdbc:sqlite:(|.*:memory:.*|.*mode=memory.*)");

  private final HikariDataSource pool;
  private final boolean holdsFiles;

  private OwnedPool(HikariDataSource pool, boolean holdsFiles) {
    this.pool = pool;
    this.holdsFiles = holdsFiles;
  }

  public static OwnedPool connect(String url, @Nullable String user, @Nullable String password) {
    check(url);
    Properties settings = new Properties();
    if (user != null) {
      settings.setProperty("user", user);
    }
    if (password != null) {
      settings.setProperty("password", password);
    }
    if (H2_FILE.matcher(url).matches() && !url.toUpperCase(Locale.ROOT).contains("WRITE_DELAY")) {
      // With a delay, H2 saves on threads of its own, which an exit can catch halfway.
      settings.setProperty("WRITE_DELAY", "0");
    }
    return open(url, settings);
  }

  /** A pool on an H2 database whose owner decides when it is saved. */
  public static OwnedPool onOwnH2(String url) {
    return open(url, new Properties());
  }

  private static OwnedPool open(String url, Properties settings) {
    HikariConfig config = new HikariConfig();
    config.setPoolName("audit-" + POOLS.incrementAndGet());
    config.setDataSource(new DriverDataSource(url, settings));
    config.setMaximumPoolSize(10);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(CONNECTION_WAIT.toMillis());
    config.setValidationTimeout(2000);
    tune(config, settings, url);
    try (DeferredInterrupt interruption = new DeferredInterrupt()) {
      if (url.startsWith("jdbc:sqlite:")) {
        SqliteDialect.useWriteAheadLog(url);
      }
      return new OwnedPool(new HikariDataSource(config), url.matches("(?s)jdbc:(h2|sqlite):.*"));
    } catch (SQLException | RuntimeException e) {
      throw SqlErrors.ofConnecting(e);
    }
  }

  private static void check(String url) {
    Require.that(
        Require.notBlank(url, "url").matches("(?s)jdbc:\\w[\\w-]*:.*"),
        "url must be a JDBC URL, such as jdbc:postgresql://host/database.");
    // Drivers take this for a port number, and print it.
    Require.that(
        !USER_BEFORE_HOST.matcher(url).matches(),
        "url must not have credentials before the host. Use connect(url, user, password).");
    Require.that(
        !SQLITE_IN_MEMORY.matcher(url).matches(),
        "url must name a SQLite file. For a log in memory, use inMemory().");
    Drivers.requireOneFor(url);
  }

  private static void tune(HikariConfig config, Properties settings, String url) {
    if (url.startsWith("jdbc:sqlite:")) {
      settings.setProperty("synchronous", "FULL");
      // On macOS, a plain fsync leaves the data in the drive's cache.
      config.setConnectionInitSql("PRAGMA fullfsync = ON");
      settings.setProperty("busy_timeout", String.valueOf(Database.LOCK_WAIT_SECONDS * 1000));
      settings.setProperty("jdbc.get_generated_keys", "false");
    } else if (url.startsWith("jdbc:h2:")) {
      // H2 closes a database with its last connection.
      config.setMaxLifetime(0);
      String upper = url.toUpperCase(Locale.ROOT);
      // H2's shutdown hook would close the database before the logger has drained its queue.
      if (!upper.contains("DB_CLOSE_ON_EXIT") && !upper.contains("AUTO_SERVER")) {
        settings.setProperty("DB_CLOSE_ON_EXIT", "FALSE");
      }
    } else if (url.startsWith("jdbc:mariadb:")) {
      settings.setProperty("connectTimeout", String.valueOf(CONNECTION_WAIT.toMillis()));
      config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
      // Once here, to save each transaction from setting and restoring it.
      config.setConnectionInitSql(
          "/*M! SET SESSION idle_transaction_timeout = "
              + Database.DEFAULT_TIMEOUT.toSeconds()
              + " */");
    } else if (url.startsWith("jdbc:mysql:")) {
      settings.setProperty("connectTimeout", String.valueOf(CONNECTION_WAIT.toMillis()));
      // Without it, a connection attempt to a hung server keeps a thread for ever.
      settings.setProperty(
          "socketTimeout", String.valueOf(2 * Database.DEFAULT_TIMEOUT.toMillis()));
      // Otherwise the driver asks the server whether it may write, before each statement.
      settings.setProperty("useLocalSessionState", "true");
      config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    } else if (url.startsWith("jdbc:postgresql:")) {
      settings.setProperty("loginTimeout", String.valueOf(CONNECTION_WAIT.toSeconds()));
      // Without it, a connection attempt to a hung server keeps a thread for ever.
      settings.setProperty(
          "socketTimeout", String.valueOf(2 * Database.DEFAULT_TIMEOUT.toSeconds()));
    }
  }

  @Override
  public DataSource dataSource() {
    return pool;
  }

  @Override
  public void close() {
    if (holdsFiles) {
      // Their files must be free when this returns.
      try (DeferredInterrupt interruption = new DeferredInterrupt()) {
        pool.close();
      }
    } else {
      // A driver may need a hanging server's answer to end a connection: MariaDB's does.
      Thread closing = Threads.daemon("close", pool::close);
      closing.start();
      Threads.join(CLOSE_WAIT, closing);
    }
  }
}
