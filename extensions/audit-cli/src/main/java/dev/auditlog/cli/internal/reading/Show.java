package dev.auditlog.cli.internal.reading;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Converters;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.entry.AuditEntry;
import java.util.UUID;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints one entry. */
@Command(
    name = "show",
    header = "Prints every field of one entry.",
    description =
        """
          audit-cli show 019c7b75-22bb-71c8-8682-23e87a15d541

        It does not check the entry against the ledger: prove and verify do.
        """)
public final class Show implements Action {
  @Parameters(
      paramLabel = "ID",
      converter = Converters.Id.class,
      description = "The entry's id, as search lists it.")
  UUID id = new UUID(0, 0);

  @Mixin LogOptions options = new LogOptions();

  @Override
  public int run(Invocation call) {
    try (Log log = options.open(call, Access.READ)) {
      return log.read(
          audit -> {
            AuditEntry entry =
                audit
                    .query()
                    .find(id)
                    .orElseThrow(
                        () ->
                            new Refusal(
                                "There is no entry with the id " + id + ". It may have expired."));
            if (call.json()) {
              call.terminal().print(entry.toJson());
            } else {
              EntrySheet.print(entry, call.terminal());
            }
            return OK;
          });
    }
  }
}
