package dev.auditlog.cli.internal.retention;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.retention.Retention;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Removes a tenant. */
@Command(
    name = "delete-tenant",
    header = "Removes all entries and keys of a tenant.",
    description =
        """
          audit-cli export --tenant org_1 --output org_1.jsonl
          audit-cli delete-tenant org_1

        Stop logging for the tenant first, and release any hold on its entries. They go whatever their age, with no archive, and the log still verifies. If it is cut short, or entries come late from a journal, run it again.
        """)
public final class DeleteTenant extends Act {
  @Parameters(paramLabel = "ID", description = "The tenant.")
  String tenant = "";

  @Mixin Confirmation confirmation = new Confirmation();

  @Override
  protected void prepare(Invocation call, Log log) {
    if (confirmation.isGiven()) {
      return;
    }
    long entries;
    try (AuditLogger audit = log.reader(builder -> builder.retention(Retention.forever()));
        ProgressLine progress = call.terminal().progress("Counting")) {
      entries = audit.query().tenant(tenant).count();
    }
    confirmation.ask(
        call,
        log,
        "This removes "
            + Words.count(entries, "entry")
            + " of the tenant '"
            + tenant
            + "', and destroys its keys.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    long removed = audit.admin().deleteTenant(tenant);
    return new Done(
        "Removed " + Words.count(removed, "entry") + " of the tenant '" + tenant + "'.",
        Json.object("removed", removed),
        removed == 0
            ? List.of("The tenant had no entry. Unless it was deleted before, check the id.")
            : List.of());
  }
}
