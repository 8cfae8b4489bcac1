package dev.auditlog.jdbc.internal.h2;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.DirectoryLock;
import dev.auditlog.jdbc.internal.ConnectionSource;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.DeferredInterrupt;
import dev.auditlog.jdbc.internal.OwnedPool;
import dev.auditlog.jdbc.internal.Schema;
import dev.auditlog.jdbc.internal.SqlErrors;
import dev.auditlog.jdbc.internal.TableShapes;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An H2 database that the store made, in memory or in a directory. */
public final class EmbeddedH2 implements ConnectionSource {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedH2.class);

  static final String NOT_SAVED =
      "The embedded database could not be written to disk. Check the disk, then close the log and"
          + " open it again.";

  /** H2's trace file would hold entries' values. */
  private static final String SETTINGS =
      ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;QUERY_CACHE_SIZE=64;LOCK_TIMEOUT="
          + Database.LOCK_WAIT_SECONDS * 1000
          + ";QUERY_TIMEOUT="
          + Database.DEFAULT_TIMEOUT.toMillis();

  /** Each entry goes to a different page of four indexes, which H2's 16 MB cannot hold for long. */
  private static final long CACHE_KB =
      Math.min(Runtime.getRuntime().maxMemory() / 8, 128 << 20) / 1024;

  /**
   * For the first connection only, since H2 applies them anew for each that names them, whatever
   * write is under way. By default it reuses no space for 45 seconds, to outlast the disk's cache;
   * we sync instead.
   */
  private static final String FILE_SETTINGS =
      ";WRITE_DELAY=0;RETENTION_TIME=2000;MAX_COMPACT_TIME=0;CACHE_SIZE=" + CACHE_KB;

  private static final long WORTH_COMPACTING = 1 << 20;

  /**
   * Keeps the database open, and runs each sync. If H2 shuts down after a disk fault, the pool
   * opens it again without its last commits. This connection stays dead, so that no sync or write
   * succeeds and the write-ahead log keeps those commits for the next start.
   */
  private final Connection anchor;

  private final @Nullable H2SaveControl saves;
  private final OwnedPool pool;
  private final @Nullable DirectoryLock lock;

  private EmbeddedH2(String url, @Nullable DirectoryLock lock) {
    this.lock = lock;
    try {
      Class.forName("org.h2.Driver");
      anchor = DriverManager.getConnection(lock == null ? url : url + FILE_SETTINGS);
    } catch (ClassNotFoundException e) {
      throw new InvalidArgumentException(
          "inMemory() and embedded(directory) need H2. Add com.h2database:h2 to the dependencies.");
    } catch (SQLException e) {
      throw SqlErrors.ofConnecting(e);
    }
    saves = lock == null ? null : takeOverSaves();
    try {
      pool = OwnedPool.onOwnH2(url);
    } catch (RuntimeException e) {
      shutDown();
      throw e;
    }
  }

  public static EmbeddedH2 inMemory() {
    return new EmbeddedH2("jdbc:h2:mem:audit-" + UUID.randomUUID() + SETTINGS, null);
  }

  public static EmbeddedH2 in(Path directory) {
    checkName(directory.toAbsolutePath());
    return DeferredInterrupt.shielded(
        () -> {
          DirectoryLock lock =
              DirectoryLock.take(
                  directory, "store", "Close that first, or use a database server to share a log.");
          try {
            checkName(lock.directory());

            return new EmbeddedH2(
                "jdbc:h2:file:" + lock.directory().resolve("audit") + SETTINGS, lock);
          } catch (RuntimeException e) {
            lock.close();
            throw e;
          }
        });
  }

  /** H2 would read what follows a semicolon as settings, and a backslash as a separator. */
  private static void checkName(Path directory) {
    for (Path part : directory) {
      Require.that(
          part.toString().chars().noneMatch(c -> c == ';' || c == '\\'),
          "directory must have no semicolon or backslash in its names.");
    }
  }

  @Override
  public DataSource dataSource() {
    return pool.dataSource();
  }

  @Override
  public Optional<Path> writeAheadDirectory() {
    return Optional.ofNullable(lock).map(held -> held.directory().resolve("wal"));
  }

  @Override
  public void sync(Database database) {
    if (lock != null) {
      database.betweenWrites(() -> DeferredInterrupt.shielded(this::save));
    }
  }

  @Override
  public void beforeTransaction(Database database) {
    if (saves != null && saves.due()) {
      sync(database);
    }
  }

  /** Removes every row but the schema's versions, and tells whether that worked. */
  public boolean empty() {
    try (Statement statement = anchor.createStatement()) {
      for (String table : TableShapes.withContent()) {
        statement.execute("TRUNCATE TABLE " + Schema.DEFAULT_PREFIX + table);
      }
      return true;
    } catch (SQLException e) {
      return false;
    }
  }

  @Override
  public void close() {
    DeferredInterrupt.shielded(
        () -> {
          try (DirectoryLock held = lock) {
            pool.close();
            shutDown();
          }
          return true;
        });
  }

  private @Nullable H2SaveControl takeOverSaves() {
    try {
      return new H2SaveControl(anchor);
    } catch (ReflectiveOperationException | RuntimeException e) {
      LOG.warn(
          "This version of H2 decides for itself when to save, so a crash during a large write may"
              + " leave the embedded database unusable. Use the version that audit-jdbc brings: {}",
          e.getClass().getName());
      return null;
    }
  }

  private boolean save() {
    if (saves != null) {
      saves.reclaimSpace();
      saves.allowSaves();
    }
    try (Statement statement = anchor.createStatement()) {
      return statement.execute("CHECKPOINT SYNC");
    } catch (SQLException e) {
      throw new StoreUnavailableException(NOT_SAVED, SqlErrors.ofStatement(e).getCause());
    } finally {
      if (saves != null) {
        saves.forbidSaves();
      }
    }
  }

  private void shutDown() {
    if (saves != null) {
      saves.allowSaves();
    }
    try (anchor;
        Statement statement = anchor.createStatement()) {
      statement.execute(lock != null && isMostlyWaste(statement) ? "SHUTDOWN COMPACT" : "SHUTDOWN");
    } catch (SQLException e) {
      LOG.warn("The embedded database did not close cleanly.", SqlErrors.ofStatement(e));
    }
  }

  /** Compacting rewrites the whole file, which a large log should not pay for at every close. */
  private static boolean isMostlyWaste(Statement statement) throws SQLException {
    statement.execute("CHECKPOINT SYNC");
    Map<String, Long> info = new HashMap<>();
    try (ResultSet settings =
        statement.executeQuery(
            "SELECT setting_name, setting_value FROM information_schema.settings WHERE setting_name"
                + " IN ('info.FILE_SIZE', 'info.FILL_RATE', 'info.CHUNKS_FILL_RATE')")) {
      while (settings.next()) {
        info.put(settings.getString(1), settings.getLong(2));
      }
    }
    long percentLive =
        info.getOrDefault("info.FILL_RATE", 0L)
            * info.getOrDefault("info.CHUNKS_FILL_RATE", 0L)
            / 100;
    return info.getOrDefault("info.FILE_SIZE", Long.MAX_VALUE) > WORTH_COMPACTING
        && percentLive < 75;
  }
}
