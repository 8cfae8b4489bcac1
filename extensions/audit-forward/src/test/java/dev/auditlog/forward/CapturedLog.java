package dev.auditlog.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;

/** What slf4j-simple prints while this is open. */
final class CapturedLog implements AutoCloseable {
  private final PrintStream before = System.err;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  CapturedLog() {
    System.setErr(new PrintStream(printed, true, UTF_8));
  }

  /** The messages of one logger at one level. */
  List<String> messages(String level, String logger) {
    String start = level + " " + logger + " - ";
    return printed
        .toString(UTF_8)
        .lines()
        .filter(line -> line.contains(start))
        .map(line -> line.substring(line.indexOf(start) + start.length()))
        .toList();
  }

  @Override
  public void close() {
    System.setErr(before);
  }
}
