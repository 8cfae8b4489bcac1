package dev.auditlog.testbed.process;

import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** PostgreSQL, with its default durability. */
public final class PostgresServer implements DatabaseServer {
  private final String postgres = Programs.ofPostgres("postgres");
  private final ServerHome home = new ServerHome("postgres");
  private final String data = home.resolve("data").toString();
  private final int port = Loopback.freePort();

  private PostgresServer() {}

  public static PostgresServer create() {
    PostgresServer server = new PostgresServer();
    server.home.run(
        Programs.ofPostgres("initdb"),
        "--pgdata=" + server.data,
        "--username=postgres",
        "--auth=trust",
        "--encoding=UTF8",
        "--locale=C",
        "--no-sync");
    server.start();
    return server;
  }

  /** Starts a streaming replica of this server. */
  public PostgresServer createReplica() {
    PostgresServer replica = new PostgresServer();
    replica.home.run(
        Programs.ofPostgres("pg_basebackup"),
        "--pgdata=" + replica.data,
        "--host=" + Loopback.HOST,
        "--port=" + port,
        "--username=postgres",
        "--write-recovery-conf",
        "--checkpoint=fast",
        "--no-sync");
    replica.start();
    return replica;
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public String url() {
    return urlOn(port);
  }

  static String urlOn(int port) {
    return "jdbc:postgresql://"
        + Loopback.HOST
        + ":"
        + port
        + "/postgres?user=postgres&sslmode=disable";
  }

  @Override
  public ScratchDatabase createDatabase() {
    return ScratchDatabase.postgresql(url());
  }

  @Override
  public void runClients(Path directory, String script) {
    Programs.runScript(
        directory,
        script,
        postgres,
        Map.of("PGHOST", Loopback.HOST, "PGPORT", String.valueOf(port), "PGUSER", "postgres"));
  }

  /** Changes a setting, and restarts the server so that every session has it. */
  public void restartWith(String setting, String value) {
    runClients(home.resolve(""), "psql -c \"ALTER SYSTEM SET " + setting + " = '" + value + "'\"");
    home.run(Programs.ofPostgres("pg_ctl"), "stop", "--pgdata=" + data, "--mode=fast");
    start();
  }

  @Override
  public void kill() {
    home.kill();
  }

  @Override
  public void start() {
    home.start(
        List.of(
            postgres,
            "-D",
            data,
            "--port=" + port,
            "--listen_addresses=" + Loopback.HOST,
            "--unix_socket_directories=",
            "--max_connections=200"),
        url(),
        "SHOW data_directory",
        data);
  }

  @Override
  public void close() {
    try (home) {
      if (home.isRunning()) {
        // Unlike SIGKILL, this frees its shared memory.
        home.run(Programs.ofPostgres("pg_ctl"), "stop", "--pgdata=" + data, "--mode=immediate");
      }
    }
  }
}
