package dev.auditlog.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Hands on whole lines of UTF-8, for a file's content that goes to the screen instead. */
final class EscapingStream extends OutputStream {
  private final Consumer<String> printer;
  private final boolean csv;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private boolean inQuotes;

  /** In CSV, a line break within quotes is a user's text, and must not pass for a new record. */
  EscapingStream(Consumer<String> printer, boolean csv) {
    this.printer = printer;
    this.csv = csv;
  }

  @Override
  public void write(int next) {
    inQuotes ^= csv && next == '"';
    if (next == '\n' && !inQuotes) {
      printer.accept(line.toString(UTF_8).replaceAll("^\uFEFF|\r\\z", ""));
      line.reset();
    } else {
      line.write(next);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      write(bytes[i]);
    }
  }
}
