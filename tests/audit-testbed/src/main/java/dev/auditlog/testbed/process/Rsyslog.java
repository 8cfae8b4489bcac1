package dev.auditlog.testbed.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An rsyslogd with its default limits, which writes down what it made of each message. */
public final class Rsyslog implements AutoCloseable {
  private static final String SETTINGS =
      """
      global(workDirectory="%1$s" %2$s)
      module(load="imtcp" %3$s)
      module(load="mmjsonparse")
      input(type="imtcp" address="%4$s" port="%5$d" ruleset="audit")
      template(name="parsed" type="list" option.jsonf="on") {
        property(outname="version" name="protocol-version" format="jsonf")
        property(outname="priority" name="pri-text" format="jsonf")
        property(outname="time" name="timereported" dateFormat="rfc3339" format="jsonf")
        property(outname="host" name="hostname" format="jsonf")
        property(outname="app" name="app-name" format="jsonf")
        property(outname="id" name="msgid" format="jsonf")
        property(outname="data" name="structured-data" format="jsonf")
        property(outname="message" name="msg" format="jsonf")
        property(outname="parsed" name="parsesuccess" format="jsonf")
        property(outname="actor" name="$!actor!name" format="jsonf")
      }
      ruleset(name="audit") {
        action(type="mmjsonparse" cookie="")
        action(type="omfile" file="%1$s/received" template="parsed")
      }
      """;

  private final String program = Programs.find("rsyslogd");
  private final int port = Loopback.freePort();
  private final Path directory;
  private @Nullable Process server;

  private Rsyslog(Path directory, String global, String input) throws IOException {
    this.directory = directory;
    Files.writeString(
        directory.resolve("rsyslog.conf"),
        SETTINGS.formatted(directory, global, input, Loopback.HOST, port));
    Files.createFile(directory.resolve("received"));
    start();
  }

  public static Rsyslog overTcp(Path directory) throws IOException {
    return new Rsyslog(directory, "", "");
  }

  /** Takes only the client with that certificate. */
  public static Rsyslog overTls(Path directory, SelfSigned own, SelfSigned client)
      throws IOException {
    return new Rsyslog(
        directory,
        """
        defaultNetstreamDriverCertFile="%s" defaultNetstreamDriverKeyFile="%s"
        defaultNetstreamDriverCAFile="%s"
        """
            .formatted(own.certificate(), own.key(), client.certificate()),
        """
        streamDriver.name="gtls" streamDriver.mode="1" streamDriver.authMode="x509/certvalid"
        """);
  }

  public int port() {
    return port;
  }

  public void start() throws IOException {
    Path log = directory.resolve("log");
    Process process =
        Programs.start(
            new ProcessBuilder(program, "-n", "-iNONE", "-f", directory + "/rsyslog.conf")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
    server = process;
    Patience.until("rsyslogd listens", () -> !process.isAlive() || listens());
    if (!process.isAlive()) {
      throw new IllegalStateException("rsyslogd did not start:\n" + Files.readString(log));
    }
  }

  /** Stops it from reading, while the system still takes what is sent to it. */
  public void freeze() {
    if (server != null) {
      Programs.run(new ProcessBuilder(Programs.find("bash"), "-c", "kill -STOP " + server.pid()));
      Path threads = Path.of("/proc/" + server.pid() + "/task");
      Patience.until("rsyslogd has stopped", () -> areStopped(threads));
    }
  }

  /** A JSON object for each message so far. */
  public List<String> received() {
    try {
      byte[] bytes = Files.readAllBytes(directory.resolve("received"));
      String text = new String(bytes, UTF_8);
      return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Kills it. It can be started again. */
  @Override
  public void close() {
    if (server != null) {
      Programs.kill(server);
    }
  }

  private static boolean areStopped(Path threads) {
    try (Stream<Path> each = Files.list(threads)) {
      for (Path thread : each.toList()) {
        if (!Files.readString(thread.resolve("stat")).contains(") T ")) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean listens() {
    try (Socket probe = new Socket(Loopback.address(), port)) {
      return probe.isConnected();
    } catch (IOException e) {
      return false;
    }
  }
}
