package dev.auditlog.cli.internal.retention;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.retention.Hold;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists the holds. */
@Command(
    name = "holds",
    header = "Lists the legal holds in force.",
    description =
        """
          audit-cli holds

        The history has each hold's filter, and who placed it.
        """)
public final class Holds implements Action {
  @Mixin LogOptions options = new LogOptions();

  @Override
  public int run(Invocation call) {
    try (Log log = options.open(call, Access.READ)) {
      return log.read(audit -> list(call, audit.admin().holds()));
    }
  }

  private static int list(Invocation call, List<Hold> holds) {
    for (Hold hold : holds) {
      call.result(
          hold.placedAt() + "  " + hold.name(),
          Json.object("name", hold.name(), "placedAt", hold.placedAt()));
    }
    if (holds.isEmpty()) {
      call.note("No hold is in force.");
    }
    return OK;
  }
}
