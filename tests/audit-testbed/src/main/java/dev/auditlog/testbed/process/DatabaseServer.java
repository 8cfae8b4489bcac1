package dev.auditlog.testbed.process;

import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;

/** A database server of a test's own. Closing it ends it and deletes its files. */
public interface DatabaseServer extends AutoCloseable {
  /** Starts one for {@link Engine#POSTGRESQL} or {@link Engine#MARIADB}. */
  static DatabaseServer of(Engine engine) {
    return switch (engine) {
      case POSTGRESQL -> PostgresServer.create();
      case MARIADB -> MariaDbServer.create();
      case H2, SQLITE -> throw new IllegalArgumentException(engine + " has no server.");
    };
  }

  int port();

  /** The JDBC URL of a database in it, credentials included. */
  String url();

  /** Makes an empty schema or database. */
  ScratchDatabase createDatabase();

  /** Sends SIGKILL to all of its processes. */
  void kill();

  /** Starts it again, on the same port and files, and waits until it answers. */
  void start();

  @Override
  void close();
}
