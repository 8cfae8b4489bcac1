package dev.auditlog.benchmarks;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scratch database, and the one pool that all contenders on it share. */
final class Site implements AutoCloseable {
  static final int POOL_SIZE = 16;

  final Engine engine;
  final String url;
  final HikariDataSource pool;

  private final @Nullable ScratchDatabase scratch;
  private final @Nullable Relay relay;
  private final Folder folder = new Folder();

  /** Whether the server is behind a {@link Relay}. */
  enum Distance {
    NEAR,
    FAR
  }

  Site(Engine engine) {
    this(engine, Distance.NEAR, POOL_SIZE);
  }

  Site(Engine engine, Distance distance, int poolSize) {
    this.engine = engine;
    scratch = engine == Engine.H2 ? null : engine.create();
    String direct =
        scratch == null
            ? "jdbc:h2:file:"
                + folder.path().resolve(PlainTable.NAME).resolve("db")
                + ";CACHE_SIZE=131072;LOCK_TIMEOUT=60000"
            : scratch.url() + (scratch.url().contains("?") ? "&" : "?") + settings(engine);
    relay = distance == Distance.FAR ? new Relay(direct) : null;
    url = relay == null ? direct : relay.reroute(direct);
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setMaximumPoolSize(poolSize);
    config.setMinimumIdle(1);
    if (engine.isInnoDb()) {
      config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    }
    pool = new HikariDataSource(config);
  }

  /** Each driver's fastest way with batches, and durable commits. */
  private static String settings(Engine engine) {
    return switch (engine) {
      case POSTGRESQL -> "reWriteBatchedInserts=true";
      case MARIADB -> "useServerPrepStmts=true&useBulkStmts=true";
      case MYSQL -> "rewriteBatchedStatements=true&useLocalSessionState=true";
      case SQLITE ->
          "journal_mode=WAL&synchronous=FULL&busy_timeout=60000&jdbc.get_generated_keys=false";
      case H2 -> "";
    };
  }

  /** Starts to build a logger on the log with this table prefix. */
  AuditLogger.Builder logger(String prefix) {
    // The peers wait as long as it takes, so a busy machine must not end the run for us either.
    return AuditLogger.builder(store(prefix)).writeTimeout(Duration.ofMinutes(1));
  }

  JdbcAuditStore store(String prefix) {
    JdbcAuditStore store =
        engine == Engine.H2
            ? JdbcAuditStore.embedded(directory(prefix))
            : JdbcAuditStore.builder(pool).tablePrefix(prefix).build();
    // A new log gets its partitions in two rounds of upkeep, which must not fall into a timing.
    store.maintain(Instant.now());
    store.maintain(Instant.now());
    return store;
  }

  /** A connection to the database that has this log. An embedded one must be open. */
  Connection connectTo(String prefix) throws SQLException {
    return engine == Engine.H2
        ? DriverManager.getConnection(
            "jdbc:h2:file:" + directory(prefix).resolve("audit") + ";LAZY_QUERY_EXECUTION=TRUE")
        : pool.getConnection();
  }

  /** How many connections are open to the database that has this log. */
  long connections(String prefix) throws SQLException {
    if (engine != Engine.H2) {
      return pool.getHikariPoolMXBean().getTotalConnections();
    }
    try (Connection connection = connectTo(prefix);
        Statement statement = connection.createStatement();
        ResultSet count =
            statement.executeQuery("SELECT COUNT(*) - 1 FROM information_schema.sessions")) {
      count.next();
      return count.getLong(1);
    }
  }

  /** Stops H2 from answering a repeated query with its last result. */
  void forgetResults(String prefix) throws SQLException {
    if (engine == Engine.H2) {
      execute("SET OPTIMIZE_REUSE_RESULTS 0");
    }
    if (engine == Engine.H2 && Files.exists(directory(prefix))) {
      try (Connection connection = connectTo(prefix);
          Statement statement = connection.createStatement()) {
        statement.execute("SET OPTIMIZE_REUSE_RESULTS 0");
      }
    }
  }

  /** Where an embedded log is. */
  Path directory(String prefix) {
    return folder.path().resolve(prefix);
  }

  /** Does what a database's own housekeeping would have done on a log that grew slowly. */
  void settle(String prefix) throws SQLException {
    switch (engine) {
      case POSTGRESQL -> {
        for (String table : tables(prefix)) {
          execute("VACUUM ANALYZE " + table);
        }
      }
      case MARIADB, MYSQL -> execute("ANALYZE TABLE " + String.join(", ", tables(prefix)));
      case SQLITE, H2 -> {}
    }
  }

  /**
   * The size of the tables with this prefix and of their indexes. An embedded log must be closed.
   */
  long bytes(String prefix) throws SQLException {
    settle(prefix);
    String like = " LIKE '" + prefix + "%'";
    return switch (engine) {
      case POSTGRESQL ->
          number(
              "SELECT SUM(pg_total_relation_size(oid)) FROM pg_class WHERE relkind = 'r' AND relnamespace = CAST(current_schema() AS regnamespace) AND relname"
                  + like);
      case MARIADB, MYSQL ->
          number(
              "SELECT SUM(data_length + index_length) FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name"
                  + like);
      case SQLITE ->
          number(
              "SELECT SUM(pgsize) FROM dbstat WHERE name IN (SELECT name FROM sqlite_master WHERE tbl_name"
                  + like
                  + ")");
      case H2 -> {
        if (prefix.equals(PlainTable.NAME)) {
          pool.getHikariPoolMXBean().softEvictConnections();
          try (Connection connection = DriverManager.getConnection(url);
              Statement statement = connection.createStatement()) {
            statement.execute("SHUTDOWN COMPACT");
          }
          pool.getHikariPoolMXBean().softEvictConnections();
        }
        yield Folder.bytes(directory(prefix));
      }
    };
  }

  void execute(String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  String version() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      var database = connection.getMetaData();
      return database.getDatabaseProductName()
          + " "
          + database.getDatabaseMajorVersion()
          + "."
          + database.getDatabaseMinorVersion();
    }
  }

  @Override
  public void close() {
    try (folder;
        scratch;
        relay) {
      pool.close();
    }
  }

  private List<String> tables(String prefix) throws SQLException {
    return column(
            engine == Engine.POSTGRESQL
                ? "SELECT relname FROM pg_class WHERE relkind IN ('r', 'p') AND NOT relispartition AND relnamespace = CAST(current_schema() AS regnamespace)"
                : "SHOW TABLES")
        .stream()
        .filter(name -> name.startsWith(prefix))
        .toList();
  }

  private long number(String sql) throws SQLException {
    return Long.parseLong(column(sql).get(0));
  }

  private List<String> column(String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(sql)) {
      List<String> values = new ArrayList<>();
      while (results.next()) {
        values.add(results.getString(1));
      }
      return values;
    }
  }
}
