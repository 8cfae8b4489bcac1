package dev.auditlog.cli.internal;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.Rewording;
import dev.auditlog.cli.internal.command.Secrets;
import dev.auditlog.cli.internal.terminal.Terminal;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Prints a fault as one line. The log and the stack trace are only for those who ask. */
final class Diagnostics {
  private static final String BAD_FILE = "The file was not imported";

  private final Terminal terminal;
  private final Secrets secrets;

  Diagnostics(Terminal terminal, Secrets secrets) {
    this.terminal = terminal;
    this.secrets = secrets;
  }

  /** The library, the pool and the drivers all end up in {@code java.util.logging}. */
  void showLog(boolean verbose) {
    LogManager.getLogManager().reset();
    Logger all = Logger.getLogger("");
    all.setLevel(verbose ? Level.INFO : Level.OFF);
    if (verbose) {
      all.addHandler(new ToTerminal());
    }
  }

  /** Returns the exit status. */
  int report(Throwable fault, boolean verbose) {
    List<String> lines = linesOf(fault);
    terminal.note("Error: " + secrets.hide(lines.get(0)));
    lines.stream().skip(1).map(secrets::hide).forEach(terminal::note);
    if (verbose) {
      printTrace(fault);
    }
    return fault instanceof IntegrityException ? Action.NOT_INTACT : Action.FAILED;
  }

  private List<String> linesOf(Throwable fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof InvalidPathException) {
      return List.of("A file's name has characters that this system does not allow.");
    }
    if (!(fault instanceof AuditException || fault instanceof Refusal)) {
      return List.of(
          "The command failed with "
              + secrets.hideInForeign(fault.toString())
              + ". --verbose shows where.");
    }
    String reworded = Rewording.of(message);
    if (!message.startsWith(BAD_FILE)) {
      return List.of(reworded);
    }
    // Only a file with several faults takes more than one line.
    List<String> lines = reworded.lines().toList();
    return lines.size() == 2
        ? List.of(lines.get(0).replaceFirst("\\.$", ": ") + lines.get(1).strip())
        : lines;
  }

  private void printTrace(Throwable fault) {
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    printForeign(trace.toString());
  }

  private void printForeign(String text) {
    secrets.hideInForeign(text).replace("\t", "  ").lines().forEach(terminal::note);
  }

  private final class ToTerminal extends Handler {
    private final SimpleFormatter formatter = new SimpleFormatter();

    @Override
    public void publish(LogRecord record) {
      printForeign(record.getLevel() + " " + formatter.formatMessage(record));
      if (record.getThrown() != null) {
        printTrace(record.getThrown());
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
