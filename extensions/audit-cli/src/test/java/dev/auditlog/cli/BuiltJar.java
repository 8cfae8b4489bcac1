package dev.auditlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.testbed.process.Patience;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs {@code java -jar audit-cli.jar}, as a user does. Closing kills what still runs. */
final class BuiltJar extends Cli implements AutoCloseable {
  static final Path JAR =
      Path.of(System.getProperty("project.root"), "extensions/audit-cli/target/audit-cli.jar");

  /** The JVM's archive of loaded classes, which halves the time of each start. */
  private static final Path CLASSES =
      JAR.resolveSibling("classes-" + ProcessHandle.current().pid() + ".jsa");

  private final Path directory;
  private String sharedClasses = "-XX:SharedArchiveFile=" + CLASSES;
  private final List<Process> started = new ArrayList<>();

  /** A command that is under way, and the files that take its output. */
  record Running(Process process, Path outFile, Path errFile) {
    String out() {
      return Fixture.read(outFile);
    }

    String err() {
      return Fixture.read(errFile);
    }

    void awaitOutput(String text) {
      Patience.until(
          "the command prints " + text, () -> out().contains(text) || !process.isAlive());
      assertThat(out()).as(err()).contains(text);
    }

    Result end() {
      Patience.until("the command has ended", () -> !process.isAlive());
      return new Result(process.exitValue(), out(), err());
    }
  }

  /** The commands run in this directory. */
  BuiltJar(Path directory) {
    assertThat(JAR).as("the jar, which \"mvn -Pfaults verify\" builds before these tests").exists();
    this.directory = directory;
    if (!Files.exists(CLASSES)) {
      archiveClasses();
    }
  }

  @Override
  Result runWithInput(String input, Object... arguments) {
    return start(command(arguments), input).end();
  }

  Running start(Object... arguments) {
    return start(command(arguments), "");
  }

  /** Runs a line of Bash, in which {@code "$@"} is the command. */
  Result inShell(String line, Object... arguments) {
    return start(
            Stream.concat(Stream.of("bash", "-c", line, "bash"), command(arguments).stream())
                .toList(),
            "")
        .end();
  }

  /** Runs it on a pseudo-terminal, where both streams are the output, and answers its question. */
  Result onTerminal(String answer, Object... arguments) {
    String line =
        command(arguments).stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    Running running =
        launch(List.of("script", "--quiet", "--flush", "--return", "--command", line, "/dev/null"));
    try (OutputStream keyboard = running.process.getOutputStream()) {
      if (!answer.isEmpty()) {
        running.awaitOutput("Type yes");
        keyboard.write((answer + "\n").getBytes(UTF_8));
        keyboard.flush();
      }
      return running.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }

  /** A JVM that cannot make the archive runs just as well without it. */
  private void archiveClasses() {
    String usual = sharedClasses;
    sharedClasses = "-XX:ArchiveClassesAtExit=" + CLASSES;
    CLASSES.toFile().deleteOnExit();
    Path log = directory.resolve("warm-up.db");
    runWithInput(
        "occurredAt,action\n2026-02-01,login\n",
        "import",
        "-",
        "--create",
        "--url",
        "jdbc:sqlite:" + log);
    sharedClasses = usual;
  }

  private List<String> command(Object... arguments) {
    List<String> command =
        new ArrayList<>(
            texts(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xlog:disable",
                sharedClasses,
                "-Djava.io.tmpdir=" + directory,
                "-jar",
                JAR));
    command.addAll(texts(arguments));
    return command;
  }

  private Running start(List<String> command, String input) {
    Running running = launch(command);
    try (OutputStream in = running.process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return running;
  }

  private Running launch(List<String> command) {
    try {
      Path out = Files.createTempFile(directory, "out", ".txt");
      Path err = Files.createTempFile(directory, "err", ".txt");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(directory.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      // The JVM announces the variables that give it options, and Bash a locale that is missing.
      builder.environment().keySet().retainAll(Set.of("PATH"));
      builder.environment().putAll(environment);
      Process process = builder.start();
      started.add(process);
      return new Running(process, out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
