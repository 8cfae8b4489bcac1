package dev.auditlog.cli.internal.recovery;

import dev.auditlog.cli.internal.command.Refusal;
import picocli.CommandLine.Option;

/** Why damage is put on record. */
final class Reason {
  private static final int LONGEST = 2000;

  @Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "What happened. It stays in the history for ever.")
  String text = "";

  /** The library checks it too, but only after a verification that may take hours. */
  void check() {
    Refusal.unless(
        !text.isBlank() && text.length() <= LONGEST, "--reason must have 1 to 2,000 characters.");
  }
}
