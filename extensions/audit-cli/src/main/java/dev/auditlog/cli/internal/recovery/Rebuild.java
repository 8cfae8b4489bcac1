package dev.auditlog.cli.internal.recovery;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import picocli.CommandLine.Command;

/** Makes the derived data again. */
@Command(
    name = "rebuild",
    header = "Makes the cached totals and the index of related resources again.",
    description =
        """
          audit-cli rebuild

        It mends the problems that verify calls DERIVED. It changes no entry, and runs while the application writes.
        """)
public final class Rebuild extends Act {
  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    audit.admin().rebuild();
    return new Done(
        "Rebuilt the totals and the index of related resources.", Json.object("rebuilt", true));
  }
}
