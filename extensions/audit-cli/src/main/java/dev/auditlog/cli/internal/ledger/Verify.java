package dev.auditlog.cli.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.PendingFile;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.SmallFile;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.cli.internal.log.Signatures;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.Verification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks the rows against the ledger. */
@Command(
    name = "verify",
    header = "Checks that no entry was changed, removed or forged.",
    description =
        """
          audit-cli verify --verifier-key audit.pub --checkpoint kept.txt
          audit-cli verify --verifier-key audit.pub --since kept.txt --save-checkpoint kept.txt

        It exits with 0 if the log is intact, and with 1 if not. It needs only SELECT and no master key, and runs while the application writes.

        Give it the verifier key and a checkpoint that you kept outside the database. With neither, it cannot notice that somebody has recomputed the ledger.
        """)
public final class Verify implements Action {
  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Also checks that the log extends this kept checkpoint.")
  @Nullable Path checkpoint;

  @Option(
      names = "--since",
      paramLabel = "FILE",
      description =
          "The same, but reads only the entries after it. That is quick, and blind to a change in an earlier one.")
  @Nullable Path since;

  @Option(
      names = "--save-checkpoint",
      paramLabel = "FILE",
      description =
          "If the log is intact, saves the checkpoint that was checked, for the next time.")
  @Nullable Path save;

  @Mixin LogOptions options = new LogOptions();

  @Override
  public int run(Invocation call) {
    Refusal.unless(checkpoint == null || since == null, "Give --checkpoint or --since, not both.");
    Optional<Checkpoint> kept =
        Optional.ofNullable(since == null ? checkpoint : since).map(SmallFile::checkpoint);
    try (PendingFile saved = save == null ? null : replacement(save, kept);
        Log log = options.open(call, Access.READ)) {
      // If the key signed the kept checkpoint, it is the right one, and another on the log is
      // damage.
      if (kept.isEmpty() || log.keys().publicKeys().stream().noneMatch(kept.get()::isSignedBy)) {
        log.requireOwnPublicKey();
      }
      Verification found = verify(call, log, kept);
      // With no head there is no signature to be wrong, and emptying the tables takes no key.
      Refusal.unless(
          !found.intact()
              || log.keys().publicKeys().isEmpty()
              || found.checkpoint().map(Signatures::on).filter(Signatures::any).isPresent(),
          "The ledger is empty and has no signature, so the key vouches for nothing. Check the URL: if it is right and the application has run, the log was emptied.");
      if (call.json()) {
        call.terminal().print(Json.write(VerificationReport.json(found)));
      } else {
        VerificationReport.print(found, since != null, call.terminal());
      }
      if (!found.intact()) {
        return NOT_INTACT;
      }
      if (saved != null) {
        saved.finish(found.checkpoint().orElseThrow().toString().getBytes(UTF_8));
      }
      if (kept.isEmpty() && log.keys().publicKeys().isEmpty()) {
        call.note(
            "Note: Without --verifier-key or --checkpoint, a log that was rewritten together with its ledger passes too.");
      }
      return OK;
    }
  }

  private Verification verify(Invocation call, Log log, Optional<Checkpoint> kept) {
    try (AuditLogger audit = log.reader(builder -> builder)) {
      log.warnOfProblems(audit);
      try (ProgressLine progress = call.terminal().progress("Verifying")) {
        Ledger.Progress shown = VerificationReport.shownOn(progress);
        return since == null
            ? audit.ledger().verify(kept.orElse(null), shown)
            : audit.ledger().verifySince(kept.orElseThrow(), shown);
      }
    }
  }

  /** A kept checkpoint is evidence, so only one that the log is shown to extend may be replaced. */
  private static PendingFile replacement(Path file, Optional<Checkpoint> kept) {
    Refusal.unless(
        !Files.exists(file) || (kept.isPresent() && SmallFile.checkpoint(file).equals(kept.get())),
        file
            + " exists. --save-checkpoint replaces only the checkpoint that --checkpoint or --since checks.");
    return new PendingFile(file, true);
  }
}
