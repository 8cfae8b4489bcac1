package dev.auditlog.jdbc.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.DirectoryLock;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An H2 database that the store made, in memory or in a directory. */
public final class OwnH2 implements Storage {
  private static final Logger LOG = LoggerFactory.getLogger(OwnH2.class);

  /** H2's trace file would hold entries' values. */
  private static final String SETTINGS =
      ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;QUERY_CACHE_SIZE=64;LOCK_TIMEOUT="
          + Database.LOCK_WAIT_SECONDS * 1000
          + ";QUERY_TIMEOUT="
          + Database.DEFAULT_TIMEOUT.toMillis();

  /** Each entry goes to a different page of four indexes, which H2's 16 MB cannot hold for long. */
  private static final long CACHE_KB =
      Math.min(Runtime.getRuntime().maxMemory() / 8, 128 << 20) / 1024;

  /** By default H2 reuses no space for 45 seconds, to outlast the disk's cache; we sync instead. */
  private static final String FILE_SETTINGS =
      ";RETENTION_TIME=2000;MAX_COMPACT_TIME=0;CACHE_SIZE=" + CACHE_KB;

  private static final int LEAST_PERCENT_LIVE = 30;
  private static final int MOST_BYTES_MOVED = 4 << 20;

  private static final long WORTH_COMPACTING = 1 << 20;

  /**
   * Keeps the database open, and runs each sync. If H2 shuts down after a disk fault, the pool
   * opens it again without its last commits. This connection stays dead, so that no sync succeeds
   * and the write-ahead log keeps those commits for the next start.
   */
  private final Connection anchor;

  private final AtomicBoolean warned = new AtomicBoolean();
  private final OwnPool pool;
  private final @Nullable DirectoryLock lock;

  private OwnH2(String url, @Nullable DirectoryLock lock) {
    this.lock = lock;
    try {
      Class.forName("org.h2.Driver");
      // Not in the pool's URL, where each new connection would undo saveOnlyAtSyncs().
      anchor = DriverManager.getConnection(lock == null ? url : url + ";WRITE_DELAY=0");
    } catch (ClassNotFoundException e) {
      throw new InvalidArgumentException(
          "inMemory() and embedded(directory) need H2. Add com.h2database:h2 to the dependencies.");
    } catch (SQLException e) {
      throw Faults.ofConnecting(e);
    }
    if (lock != null) {
      saveOnlyAtSyncs();
    }
    try {
      pool = OwnPool.onOwnH2(url);
    } catch (RuntimeException e) {
      shutDown();
      throw e;
    }
  }

  public static OwnH2 inMemory() {
    return new OwnH2("jdbc:h2:mem:audit-" + UUID.randomUUID() + SETTINGS, null);
  }

  public static OwnH2 in(Path directory) {
    checkName(directory.toAbsolutePath());
    return Interruption.shielded(
        () -> {
          DirectoryLock lock =
              DirectoryLock.take(
                  directory, "store", "Close that first, or use a database server to share a log.");
          try {
            checkName(lock.directory());

            return new OwnH2(
                "jdbc:h2:file:" + lock.directory().resolve("audit") + SETTINGS + FILE_SETTINGS,
                lock);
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
      database.betweenWrites(() -> Interruption.shielded(this::save));
    }
  }

  @Override
  public void close() {
    Interruption.shielded(
        () -> {
          try (DirectoryLock held = lock) {
            pool.close();
            shutDown();
          }
          return true;
        });
  }

  private boolean save() {
    reclaimSpace();
    try (Statement statement = anchor.createStatement()) {
      return statement.execute("CHECKPOINT SYNC");
    } catch (SQLException e) {
      throw new StoreUnavailableException(
          "The embedded database could not be written to disk. Check the disk, then close the"
              + " log and open it again.",
          Faults.ofStatement(e).getCause());
    }
  }

  /**
   * With any write delay above 0, H2 saves on threads of its own, and a crash can then leave the
   * file unusable in two ways: a save beside a write holds an index without its row, and a save
   * that overlaps the one before does not record where that lies. A delay of 0 has no such threads,
   * but saves at each commit. A delay below 0 saves only at a sync, or on the writing thread when
   * much is unsaved.
   */
  private void saveOnlyAtSyncs() {
    try {
      Object engine = engine();
      engine.getClass().getMethod("setAutoCommitDelay", int.class).invoke(engine, -1);
    } catch (ReflectiveOperationException | RuntimeException e) {
      LOG.warn(
          "The embedded database saves at each commit, which is slower: {}",
          e.getClass().getName());
    }
  }

  /** H2's MVStore, for what no SQL does. By reflection, since users may leave H2 out. */
  private Object engine() throws ReflectiveOperationException {
    Object part = anchor;
    for (String getter : List.of("getSession", "getDatabase", "getStore", "getMvStore")) {
      part = part.getClass().getMethod(getter).invoke(part);
    }
    return part;
  }

  /** Moves live pages out of mostly dead parts of the file, as H2's own thread would. */
  private void reclaimSpace() {
    try {
      Object engine = engine();
      engine
          .getClass()
          .getMethod("compact", int.class, int.class)
          .invoke(engine, LEAST_PERCENT_LIVE, MOST_BYTES_MOVED);
    } catch (ReflectiveOperationException | RuntimeException e) {
      if (!warned.getAndSet(true)) {
        LOG.warn(
            "The embedded database can be compacted only when it is closed: {}",
            e.getClass().getName());
      }
    }
  }

  private void shutDown() {
    try (anchor;
        Statement statement = anchor.createStatement()) {
      statement.execute(lock != null && isMostlyWaste(statement) ? "SHUTDOWN COMPACT" : "SHUTDOWN");
    } catch (SQLException e) {
      LOG.warn("The embedded database did not close cleanly.", Faults.ofStatement(e));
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
