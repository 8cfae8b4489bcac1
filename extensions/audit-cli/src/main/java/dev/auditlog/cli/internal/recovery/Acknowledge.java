package dev.auditlog.cli.internal.recovery;

import static java.util.Objects.requireNonNull;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.ledger.VerificationReport;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Seals a record of exactly the damage that the operator was shown. */
@Command(
    name = "acknowledge",
    header = "Puts the damage that verify finds on record.",
    description =
        """
          audit-cli acknowledge --checkpoint kept.txt --reason 'A migration deleted rows. Incident 4711.'

        It verifies, shows the problems, and asks. Afterwards verify counts exactly that damage as acknowledged and reports only what is new, and sealing and purging go on.

        Dump the log as evidence first, and put back whatever a backup has. After a restore, give the newest kept checkpoint.
        """)
public final class Acknowledge extends Act {
  private static final int PROBLEMS_SHOWN = 20;

  @Mixin Reason reason = new Reason();
  @Mixin Confirmation confirmation = new Confirmation();

  private @Nullable Verification found;

  @Override
  protected void checkOptions(Invocation call) {
    reason.check();
  }

  @Override
  protected void prepare(Invocation call, Log log) {
    Verification damage;
    try (AuditLogger audit = log.reader(builder -> builder);
        ProgressLine progress = call.terminal().progress("Verifying")) {
      damage = audit.ledger().verify(kept().orElse(null), VerificationReport.shownOn(progress));
    }
    Refusal.unless(
        !damage.intact(),
        "The log is intact, so there is nothing to acknowledge."
            + (kept().isEmpty()
                ? " After a restore, give the newest kept checkpoint with --checkpoint."
                : ""));
    Refusal.unless(
        damage.problemCount() > damage.problems().size()
            || damage.problems().stream()
                .anyMatch(problem -> problem.kind() != Problem.Kind.DERIVED),
        "Only cached totals or an index are wrong, and no entry is harmed. Run rebuild.");
    confirmation.ask(
        call,
        log,
        "This accepts "
            + Words.count(damage.problemCount(), "problem")
            + " for good, and verify will call the log intact.",
        VerificationReport.problems(damage, PROBLEMS_SHOWN));
    found = damage;
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    Verification damage = requireNonNull(found);
    audit.admin().acknowledge(damage, reason.text);
    return new Done(
        "Acknowledged "
            + Words.count(damage.problemCount(), "problem")
            + ". The ledger had "
            + Words.count(damage.size(), "position")
            + ".",
        Json.object("acknowledged", damage.problemCount(), "size", damage.size()));
  }

  @Override
  protected boolean mends() {
    return true;
  }
}
