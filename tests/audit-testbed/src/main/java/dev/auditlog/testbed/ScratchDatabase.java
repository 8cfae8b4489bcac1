package dev.auditlog.testbed;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.File;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** An empty database or schema of a test's own. Closing it closes its pools and drops it. */
public final class ScratchDatabase implements AutoCloseable {
  private final String url;
  private final String schema;
  private final Runnable drop;
  private final List<HikariDataSource> pools = new CopyOnWriteArrayList<>();

  private ScratchDatabase(String url, String schema, Runnable drop) {
    this.url = url;
    this.schema = schema;
    this.drop = drop;
  }

  static ScratchDatabase h2() {
    String url = "jdbc:h2:mem:" + freshName() + ";DB_CLOSE_DELAY=-1";
    return new ScratchDatabase(url, "PUBLIC", () -> execute(url, "SHUTDOWN"));
  }

  static ScratchDatabase sqlite() {
    String file = Path.of(System.getProperty("java.io.tmpdir"), freshName() + ".db").toString();
    return new ScratchDatabase(
        "jdbc:sqlite:" + file,
        "main",
        () ->
            Stream.of("", "-wal", "-shm", "-journal")
                .forEach(end -> new File(file + end).delete()));
  }

  /** A schema on the PostgreSQL server with this URL. */
  public static ScratchDatabase postgresql(String server) {
    String name = freshName();
    execute(server, "CREATE SCHEMA " + name);
    return new ScratchDatabase(
        server + (server.contains("?") ? "&" : "?") + "currentSchema=" + name,
        name,
        () -> execute(server, "DROP SCHEMA " + name + " CASCADE"));
  }

  /**
   * A database on the MariaDB or MySQL server with this URL, with the least helpful character set.
   */
  public static ScratchDatabase innoDb(String server) {
    String name = freshName();
    execute(server, "CREATE DATABASE " + name + " CHARACTER SET latin1");
    return new ScratchDatabase(
        server.replaceFirst("(//[^/?]+)(/[^?]*)?", "$1/" + name),
        name,
        () -> execute(server, "DROP DATABASE " + name));
  }

  /** The JDBC URL, credentials included. */
  public String url() {
    return url;
  }

  /** The name of its schema, or of its database on MariaDB and MySQL. */
  public String schema() {
    return schema;
  }

  /** A new connection, which the caller closes. */
  public Connection connect() throws SQLException {
    return DriverManager.getConnection(url);
  }

  /** A pool such as a host would have. */
  public HikariDataSource pool(int size, boolean autoCommit) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setMaximumPoolSize(size);
    config.setMinimumIdle(0);
    config.setAutoCommit(autoCommit);
    HikariDataSource pool = new HikariDataSource(config);
    pools.add(pool);
    return pool;
  }

  /** Runs a statement behind the library's back, and returns how many rows it changed. */
  public int update(String sql, Object... parameters) {
    return execute(url, sql, parameters);
  }

  /** Runs statements in order on one connection, whatever they return. */
  public void run(String... statements) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs a query behind the library's back. Column names are in lower case. */
  public List<Map<String, Object>> select(String sql, Object... parameters) {
    try (Connection connection = connect();
        PreparedStatement statement = prepare(connection, sql, parameters);
        ResultSet results = statement.executeQuery()) {
      ResultSetMetaData columns = results.getMetaData();
      List<Map<String, Object>> rows = new ArrayList<>();
      while (results.next()) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          Object value = results.getObject(i);
          if (value instanceof java.sql.Blob) {
            value = results.getBytes(i);
          } else if (value instanceof java.sql.Clob) {
            value = results.getString(i);
          }
          row.put(columns.getColumnLabel(i).toLowerCase(Locale.ROOT), value);
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  /** How many rows a table has. The text may go on with a WHERE clause. */
  public long count(String table) {
    Object count = select("SELECT COUNT(*) AS n FROM " + table).get(0).get("n");
    return ((Number) requireNonNull(count)).longValue();
  }

  @Override
  public void close() {
    pools.forEach(HikariDataSource::close);
    drop.run();
  }

  private static int execute(String url, String sql, Object... parameters) {
    try (Connection connection = DriverManager.getConnection(url);
        PreparedStatement statement = prepare(connection, sql, parameters)) {
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  private static PreparedStatement prepare(Connection connection, String sql, Object... parameters)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  private static String freshName() {
    return "audit_test_" + Long.toHexString(ThreadLocalRandom.current().nextLong() >>> 1);
  }
}
