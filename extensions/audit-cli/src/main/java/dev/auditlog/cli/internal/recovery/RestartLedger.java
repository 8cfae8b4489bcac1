package dev.auditlog.cli.internal.recovery;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Starts the ledger anew. */
@Command(
    name = "restart-ledger",
    header = "Starts the ledger anew, when it is beyond repair.",
    description =
        """
          audit-cli restart-ledger --reason 'The head was deleted, and no backup has it. Incident 4712.'

        This is the last resort, for when acknowledge says that no record can be sealed. It seals all rows again as they now are, which takes about as long as logging them did. If it is cut short, run it again.

        No earlier checkpoint can be checked afterwards, and verify says so for ever.
        """)
public final class RestartLedger extends Act {
  @Mixin Reason reason = new Reason();
  @Mixin Confirmation confirmation = new Confirmation();

  @Override
  protected void checkOptions(Invocation call) {
    reason.check();
  }

  @Override
  protected void prepare(Invocation call, Log log) {
    confirmation.ask(
        call,
        log,
        "This seals all rows again as they now are, and no earlier checkpoint can be checked any more.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    long sealed = audit.admin().restartLedger(reason.text);
    return new Done(
        "Started the ledger anew, and sealed " + Words.count(sealed, "entry") + " again.",
        Json.object("sealed", sealed),
        "Keep a new checkpoint, and move the feed's followers back to -1.");
  }

  @Override
  protected boolean mends() {
    return true;
  }
}
