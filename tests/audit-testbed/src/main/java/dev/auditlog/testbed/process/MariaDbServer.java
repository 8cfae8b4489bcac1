package dev.auditlog.testbed.process;

import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** MariaDB, with its default durability, alone or as a node of a {@link GaleraCluster}. */
public final class MariaDbServer implements DatabaseServer {
  private final String mariadbd = Programs.find("mariadbd");
  private final ServerHome home = new ServerHome("mariadb");
  private final Path data = home.resolve("data");
  private final int port = Loopback.freePort();
  private final List<String> options;

  MariaDbServer(List<String> options) {
    this.options = options;
  }

  /** Starts one, with these lines in its settings. */
  public static MariaDbServer create(String... options) {
    MariaDbServer server = new MariaDbServer(List.of(options));
    server.install();
    server.start();
    return server;
  }

  void install() {
    home.run(
        Programs.find("mariadb-install-db"),
        "--no-defaults",
        "--datadir=" + data,
        "--auth-root-authentication-method=normal",
        "--skip-test-db",
        "--skip-name-resolve",
        "--innodb-log-file-size=48M");
  }

  /** For a node that gets its files from the cluster. */
  void installNothing() {
    home.run(Programs.find("mkdir"), data.toString());
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public String url() {
    return "jdbc:mariadb://" + Loopback.HOST + ":" + port + "/mysql?user=root&sslMode=disable";
  }

  @Override
  public ScratchDatabase createDatabase() {
    return ScratchDatabase.innoDb(url());
  }

  @Override
  public void runClients(Path directory, String script) {
    Programs.runInnoDbClients(directory, script, Programs.find("mariadb-dump"), port);
  }

  @Override
  public void kill() {
    home.kill();
  }

  @Override
  public void start() {
    start(List.of());
  }

  void start(List<String> once) {
    Path settings =
        home.write(
            "my.cnf",
            """
            [mysqld]
            datadir = %s
            bind-address = %s
            port = %d
            socket = %s
            tmpdir = %s
            skip-name-resolve
            max-connections = 300
            innodb-log-file-size = 48M
            innodb-buffer-pool-size = %s
            %s
            """
                .formatted(
                    data,
                    Loopback.HOST,
                    port,
                    home.resolve("socket"),
                    home.resolve(""),
                    options.isEmpty() ? "1G" : "64M",
                    String.join("\n", options)));
    List<String> command = new ArrayList<>(List.of(mariadbd, "--defaults-file=" + settings));
    command.addAll(once);
    // A node that is not yet in step with its cluster refuses to read a table.
    home.start(command, url(), "SELECT @@datadir FROM mysql.global_priv LIMIT 1", data + "/");
  }

  @Override
  public void close() {
    home.close();
  }
}
