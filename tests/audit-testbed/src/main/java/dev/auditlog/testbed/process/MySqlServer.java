package dev.auditlog.testbed.process;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Path;
import java.util.List;

/**
 * MySQL, with its default durability. It is not looked for on the PATH, where mysqld is MariaDB.
 */
final class MySqlServer implements DatabaseServer {
  private static final String VARIABLE = "AUDIT_TEST_MYSQL_HOME";

  private final String mysqld = program();
  private final ServerHome home = new ServerHome("mysql");
  private final Path data = home.resolve("data");
  private final int port = Loopback.freePort();

  private MySqlServer() {}

  static MySqlServer create() {
    MySqlServer server = new MySqlServer();
    server.home.run(
        server.mysqld, "--no-defaults", "--initialize-insecure", "--datadir=" + server.data);
    server.start();
    return server;
  }

  private static String program() {
    String folder = System.getenv().getOrDefault(VARIABLE, "");
    assumeTrue(!folder.isBlank(), VARIABLE + " is not set");
    return Path.of(folder, "bin", "mysqld").toString();
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public String url() {
    return "jdbc:mysql://" + Loopback.HOST + ":" + port + "/mysql?user=root&sslMode=DISABLED";
  }

  @Override
  public ScratchDatabase createDatabase() {
    return ScratchDatabase.innoDb(url());
  }

  @Override
  public void runClients(Path directory, String script) {
    Programs.runInnoDbClients(directory, script, mysqld, port);
  }

  @Override
  public void kill() {
    home.kill();
  }

  @Override
  public void start() {
    home.start(
        List.of(
            mysqld,
            "--no-defaults",
            "--datadir=" + data,
            "--bind-address=" + Loopback.HOST,
            "--port=" + port,
            "--socket=" + home.resolve("socket"),
            "--tmpdir=" + home.resolve(""),
            "--mysqlx=OFF",
            "--performance-schema=OFF",
            "--max-connections=300",
            "--innodb-buffer-pool-size=1G"),
        url(),
        "SELECT @@datadir",
        data + "/");
  }

  @Override
  public void close() {
    home.close();
  }
}
