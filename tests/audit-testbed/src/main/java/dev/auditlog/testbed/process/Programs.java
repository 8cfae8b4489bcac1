package dev.auditlog.testbed.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds programs, runs them, and ends those that it started, at the latest when the JVM exits. */
final class Programs {
  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Programs::kill)));
  }

  private Programs() {}

  /** Looks on the PATH, and in the sbin beside each of its directories. Else skips the test. */
  static String find(String name) {
    Optional<Path> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .map(Path::of)
            .flatMap(directory -> Stream.of(directory, directory.resolveSibling("sbin")))
            .map(directory -> directory.resolve(name))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), name + " is not on the PATH");
    return found.orElseThrow().toString();
  }

  static String ofPostgres(String name) {
    Path program = Path.of(run(new ProcessBuilder(find("pg_config"), "--bindir")), name);
    return Files.isExecutable(program) ? program.toString() : find(name);
  }

  /** Runs a script whose programs are looked for beside the given one first. */
  static void runScript(
      Path directory, String script, String program, Map<String, String> variables) {
    ProcessBuilder shell =
        new ProcessBuilder(find("bash"), "-euc", script).directory(directory.toFile());
    Map<String, String> environment = forgetServers(shell).environment();
    environment.put(
        "PATH", Path.of(program).getParent() + File.pathSeparator + System.getenv("PATH"));
    environment.put("HOME", directory.toString());
    environment.putAll(variables);
    run(shell);
  }

  /** As {@link #runScript}, for the clients of MariaDB and MySQL, which read a file in HOME. */
  static void runInnoDbClients(Path directory, String script, String client, int port) {
    try {
      Files.writeString(
          directory.resolve(".my.cnf"),
          "[client]\nprotocol = tcp\nhost = %s\nport = %d\nuser = root\n"
              .formatted(Loopback.HOST, port));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    runScript(directory, script, client, Map.of());
  }

  /** Whatever points a client at the developer's own servers must not reach these programs. */
  static ProcessBuilder forgetServers(ProcessBuilder command) {
    command.environment().keySet().removeIf(name -> name.matches("(PG|MYSQL|MARIADB).*"));
    return command;
  }

  static Process start(ProcessBuilder command) {
    try {
      Process process = command.start();
      RUNNING.removeIf(each -> !each.isAlive());
      RUNNING.add(process);
      return process;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command to its end, and returns what it printed. */
  static String run(ProcessBuilder command) {
    Process process = start(command.redirectErrorStream(true));
    try (InputStream output = process.getInputStream()) {
      String text = new String(output.readAllBytes(), UTF_8).strip();
      if (exitCode(process) != 0) {
        throw new IllegalStateException(command.command() + " failed:\n" + text);
      }
      return text;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends SIGKILL to a process and its descendants. What it printed stays readable. */
  static void kill(Process process) {
    List<ProcessHandle> descendants =
        process.isAlive() ? process.descendants().toList() : List.of();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    exitCode(process);
  }

  static int exitCode(Process process) {
    Patience.until("process " + process.pid() + " has ended", () -> !process.isAlive());
    return process.exitValue();
  }
}
