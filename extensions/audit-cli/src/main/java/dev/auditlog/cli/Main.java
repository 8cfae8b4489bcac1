package dev.auditlog.cli;

import dev.auditlog.cli.internal.CommandRunner;
import dev.auditlog.cli.internal.terminal.Terminal;

/** Starts the command line. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with 0, with 1 for a log that is not intact, or else with 2. */
  public static void main(String[] arguments) {
    System.exit(new CommandRunner(Terminal.ofProcess(), System.getenv()).run(arguments));
  }
}
