package dev.auditlog.testbed.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A server's temporary directory, and the one process that runs in it. */
final class ServerHome implements AutoCloseable {
  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  /** Database servers refuse to run as root. */
  private static final String ACCOUNT = "nobody";

  private final Path directory;
  private @Nullable Process server;

  ServerHome(String name) {
    try {
      directory = Files.createTempDirectory("audit-" + name + "-");
      if (ROOT) {
        Files.setOwner(
            directory,
            directory
                .getFileSystem()
                .getUserPrincipalLookupService()
                .lookupPrincipalByName(ACCOUNT));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path resolve(String name) {
    return directory.resolve(name);
  }

  Path write(String name, String text) {
    try {
      Path file = Files.writeString(resolve(name), text);
      return Files.setOwner(file, Files.getOwner(directory));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String run(String... command) {
    return Programs.run(asOwner(List.of(command)));
  }

  /** Starts the server, and waits until a query through the URL gives the answer. */
  void start(List<String> command, String url, String query, String answer) {
    Process process =
        Programs.start(
            asOwner(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(resolve("log").toFile())));
    server = process;
    try {
      Patience.until("the server answers", () -> !process.isAlive() || answers(url, query, answer));
    } catch (AssertionError e) {
      Programs.kill(process);
    }
    if (!process.isAlive()) {
      throw new IllegalStateException(command.get(0) + " did not start:\n" + endOfLog());
    }
  }

  boolean isRunning() {
    return server != null && server.isAlive();
  }

  void kill() {
    if (server != null) {
      Programs.kill(server);
    }
  }

  @Override
  public void close() {
    kill();
    Programs.run(new ProcessBuilder(Programs.find("rm"), "-rf", directory.toString()));
  }

  private static boolean answers(String url, String query, String answer) {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(query)) {
      return results.next() && answer.equals(results.getString(1));
    } catch (SQLException e) {
      Patience.pause(Duration.ofMillis(100));
      return false;
    }
  }

  private String endOfLog() {
    try {
      String log = new String(Files.readAllBytes(resolve("log")), UTF_8);
      return log.substring(Math.max(0, log.length() - 6000));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ProcessBuilder asOwner(List<String> command) {
    List<String> whole = new ArrayList<>();
    if (ROOT) {
      String group = Programs.run(new ProcessBuilder(Programs.find("id"), "-g", ACCOUNT));
      whole.addAll(
          List.of(
              Programs.find("setpriv"),
              "--reuid=" + ACCOUNT,
              "--regid=" + group,
              "--clear-groups"));
    }
    whole.addAll(command);
    ProcessBuilder builder =
        Programs.forgetServers(new ProcessBuilder(whole)).directory(directory.toFile());
    builder.environment().put("HOME", directory.toString());
    return builder;
  }
}
