package dev.auditlog.cli.internal.retention;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Ends a hold. */
@Command(
    name = "release-hold",
    header = "Ends a legal hold.",
    description =
        """
          audit-cli release-hold --name 'case 2026-114'

        The application then purges the expired entries that only this hold was keeping, so the command asks first.
        """)
public final class ReleaseHold extends Act {
  @Option(
      names = "--name",
      required = true,
      paramLabel = "NAME",
      description = "As holds lists it.")
  String name = "";

  @Mixin Confirmation confirmation = new Confirmation();

  @Override
  protected void prepare(Invocation call, Log log) {
    try (AuditLogger audit = log.reader(builder -> builder)) {
      Refusal.unless(
          audit.admin().holds().stream().anyMatch(hold -> hold.name().equals(name)),
          "No hold named '" + name + "' is in force. The command holds lists those that are.");
    }
    confirmation.ask(
        call,
        log,
        "Releasing '"
            + name
            + "' lets the application purge the expired entries that only this hold keeps.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    audit.admin().releaseHold(name);
    return new Done("The hold '" + name + "' is released.", Json.object("name", name));
  }
}
