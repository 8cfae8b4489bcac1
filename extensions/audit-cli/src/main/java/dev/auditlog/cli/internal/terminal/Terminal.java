package dev.auditlog.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Objects;
import java.util.Optional;

/**
 * The standard streams. Results go to the output, and all else to the error stream. Every line
 * passes through {@link SafeText} here, so no command can forget that. Only {@link #data} is exact,
 * and only if it does not lead to a screen.
 */
public final class Terminal {
  private final InputStream in;
  private final StandardOutput out;
  private final PrintStream err;
  private final Attachments attached;

  public Terminal(InputStream in, OutputStream out, OutputStream err, Attachments attached) {
    this.in = in;
    this.out = new StandardOutput(out, attached.pipe());
    this.err = new PrintStream(err, true, attached.charset());
    this.attached = attached;
  }

  public static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Attachments.ofProcess());
  }

  /** Prints one line of the result. */
  public void print(String line) {
    write(out, (SafeText.of(line) + "\n").getBytes(attached.screen() ? attached.charset() : UTF_8));
  }

  /** Prints lines that each have their end, as {@link #data} does. */
  public void printExactly(String text) {
    write(data(false), text.getBytes(UTF_8));
  }

  /** The output, for a file's content. */
  public OutputStream data(boolean csv) {
    return attached.screen() ? new EscapingStream(this::print, csv) : out;
  }

  public InputStream input() {
    return in;
  }

  /** Prints one line that is no part of the result. */
  public void note(String line) {
    flush();
    err.println(SafeText.of(line));
  }

  /** Shows that work is going on, if somebody is watching. */
  public ProgressLine progress(String activity) {
    flush();
    return new ProgressLine(attached.errorScreen() ? err::print : null, activity);
  }

  /** As {@link #progress}, for work that prints meanwhile. On a screen, that is progress enough. */
  public ProgressLine progressBesideOutput(String activity) {
    return attached.screen() || attached.pipe()
        ? new ProgressLine(null, activity)
        : progress(activity);
  }

  public boolean canAsk() {
    return attached.keyboard() && attached.errorScreen();
  }

  /** The line that was typed; empty at the end of the input. */
  public String ask(String question) {
    flush();
    err.print(SafeText.of(question) + " ");
    try {
      return Objects.toString(
              new BufferedReader(new InputStreamReader(in, attached.charset())).readLine(), "")
          .strip();
    } catch (IOException e) {
      return "";
    }
  }

  /** Sends what was printed, and tells whether anybody still takes it. */
  public boolean flush() {
    try {
      out.flush();
    } catch (IOException ignored) {
      // The stream keeps it.
    }
    return out.isOpen();
  }

  /** Why some of the result was lost, if it was. A closed pipe is no loss. */
  public Optional<IOException> loss() {
    return out.loss();
  }

  /** Never fails, so that a verdict still decides the exit status when nobody reads it. */
  private static void write(OutputStream stream, byte[] bytes) {
    try {
      stream.write(bytes);
    } catch (IOException ignored) {
      // The stream keeps it.
    }
  }
}
