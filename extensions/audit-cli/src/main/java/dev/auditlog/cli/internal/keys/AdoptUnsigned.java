package dev.auditlog.cli.internal.keys;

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

/** Seals entries that no key vouches for. */
@Command(
    name = "adopt-unsigned",
    header = "Seals the entries that were logged without the signing key.",
    description =
        """
          audit-cli adopt-unsigned --signing-key-file signing.key

        verify calls such entries FORGED. Adopt them only if you know who wrote them, such as a node that lacked the key, or had one that is now lost. The history records how many there were.
        """)
public final class AdoptUnsigned extends Act {
  @Mixin Confirmation confirmation = new Confirmation();

  @Override
  protected void prepare(Invocation call, Log log) {
    confirmation.ask(call, log, "This seals all waiting entries as genuine, whoever wrote them.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    long adopted = audit.admin().adoptUnsignedEntries();
    return new Done(
        "Adopted " + Words.count(adopted, "entry") + ".", Json.object("adopted", adopted));
  }
}
