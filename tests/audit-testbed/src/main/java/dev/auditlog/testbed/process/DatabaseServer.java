package dev.auditlog.testbed.process;

import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Path;

/** A database server of a test's own. Closing it ends it and deletes its files. */
public interface DatabaseServer extends AutoCloseable {
  /** Starts one for an engine that {@linkplain Engine#hasServer has one}. */
  static DatabaseServer of(Engine engine) {
    return switch (engine) {
      case POSTGRESQL -> PostgresServer.create();
      case MARIADB -> MariaDbServer.create();
      case MYSQL -> MySqlServer.create();
      case H2, SQLITE -> throw new IllegalArgumentException(engine + " has no server.");
    };
  }

  int port();

  /** The JDBC URL of a database in it, credentials included. */
  String url();

  /** Makes an empty schema or database. */
  ScratchDatabase createDatabase();

  /**
   * Runs a shell script in a directory, with this server's client programs on the PATH and aimed at
   * it. Fails unless the script succeeds.
   */
  void runClients(Path directory, String script);

  /** Sends SIGKILL to all of its processes. */
  void kill();

  /** Starts it again, on the same port and files, and waits until it answers. */
  void start();

  @Override
  void close();
}
