package dev.auditlog.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Runs a main class of this module in a new JVM. */
final class Fork {
  private Fork() {}

  /** Returns the last line that it printed, or nothing if it failed. */
  static Optional<String> run(Class<?> main, List<String> flags, String... arguments)
      throws IOException, InterruptedException {
    return runOn(Version.currentClassPath(), main, flags, arguments);
  }

  /** The same on another class path. */
  static Optional<String> runOn(
      String classPath, Class<?> main, List<String> flags, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    Collections.addAll(
        command, "--enable-native-access=ALL-UNNAMED", "-cp", classPath, main.getName());
    Collections.addAll(command, arguments);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() == 0
        ? output.lines().reduce((first, second) -> second)
        : Optional.empty();
  }
}
