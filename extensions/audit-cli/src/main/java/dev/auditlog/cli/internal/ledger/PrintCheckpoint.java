package dev.auditlog.cli.internal.ledger;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.ledger.Checkpoint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prints the ledger's head. */
@Command(
    name = "checkpoint",
    header = "Prints the newest checkpoint, to keep outside the database.",
    description =
        """
          audit-cli checkpoint --verifier-key audit.pub > kept.txt

        It reads no entry. For a checkpoint whose entries were checked, use verify --save-checkpoint.
        """)
public final class PrintCheckpoint implements Action {
  @Mixin LogOptions options = new LogOptions();

  @Override
  public int run(Invocation call) {
    try (Log log = options.open(call, Access.READ)) {
      return log.read(
          audit -> {
            Checkpoint newest = audit.ledger().seal();
            return call.document(
                newest.toString(),
                Json.object(
                    "origin", newest.origin(), "size", newest.size(), "checkpoint", newest));
          });
    }
  }
}
