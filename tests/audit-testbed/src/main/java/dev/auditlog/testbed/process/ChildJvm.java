package dev.auditlog.testbed.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A main class in a JVM of its own, on the test's class path. It reports in lines that begin with a
 * word, through {@link #say}. Closing kills it.
 */
public final class ChildJvm implements AutoCloseable {
  private final Process process;
  private final Thread reader = new Thread(this::read, "child-output");
  private final Map<String, Queue<String>> said = new ConcurrentHashMap<>();

  /** Starts it, with a directory for the temporary files that a killed process leaves. */
  public ChildJvm(Path javaHome, Path temporary, Class<?> main, List<String> arguments) {
    this(javaHome, System.getProperty("java.class.path"), temporary, main, arguments);
  }

  ChildJvm(Path javaHome, String classPath, Path temporary, Class<?> main, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                javaHome.resolve("bin/java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + temporary,
                "-Dorg.slf4j.simpleLogger.logFile=System.out",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                classPath,
                main.getName()));
    command.addAll(arguments);
    process = Programs.start(new ProcessBuilder(command).redirectErrorStream(true));
    reader.setDaemon(true);
    reader.start();
  }

  /** In the child: reports a line, by one write, so that a kill cannot cut it. */
  public static void say(String word, Object text) {
    byte[] line = ("@" + word + " " + text + "\n").getBytes(UTF_8);
    System.out.write(line, 0, line.length);
    System.out.flush();
  }

  /** In the child: waits until the parent has called {@link #dismiss}, or has died. */
  public static void awaitDismissal() throws IOException {
    System.in.transferTo(OutputStream.nullOutputStream());
  }

  /** What it has said after this word so far. */
  public List<String> said(String word) {
    return List.copyOf(linesOf(word));
  }

  /** Waits until it has said a word this many times in all. */
  public void await(String word, int times) {
    Patience.until(
        "the child says " + word, () -> linesOf(word).size() >= times || !reader.isAlive());
    if (linesOf(word).size() < times) {
      throw new AssertionError("The child ended before saying " + word + ": " + said("other"));
    }
  }

  /** Makes each of its writes fail past this offset in a file, as writes to a full disk do. */
  public void limitFiles(String bytes) {
    Programs.run(
        new ProcessBuilder(
            Programs.find("prlimit"), "--pid=" + process.pid(), "--fsize=" + bytes + ":"));
  }

  /** Sends it a line, and waits for what it next says after the word "answer". */
  public String ask(String line) {
    int answered = linesOf("answer").size();
    try {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    await("answer", answered + 1);
    return said("answer").get(answered);
  }

  /** Ends its input. */
  public void dismiss() throws IOException {
    process.getOutputStream().close();
  }

  /** Sends SIGTERM. */
  public void terminate() {
    process.toHandle().destroy();
  }

  /** Sends SIGKILL, and returns its exit code. */
  public int kill() {
    Programs.kill(process);
    return exitCode();
  }

  /** Waits for its end, and for all that it said. */
  public int exitCode() {
    Patience.until("the child has ended", () -> !reader.isAlive());
    return Programs.exitCode(process);
  }

  @Override
  public void close() {
    kill();
  }

  private Queue<String> linesOf(String word) {
    return said.computeIfAbsent(word, unused -> new ConcurrentLinkedQueue<>());
  }

  private void read() {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        int space = line.indexOf(' ');
        if (line.startsWith("@") && space > 0) {
          linesOf(line.substring(1, space)).add(line.substring(space + 1));
        } else {
          linesOf("other").add(line);
          System.out.println("child: " + line);
        }
      }
    } catch (IOException e) {
      linesOf("other").add(e.toString());
    }
  }
}
