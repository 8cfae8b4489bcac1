package dev.auditlog.cli.internal.act;

import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Log;
import java.util.List;
import picocli.CommandLine.Option;

/** Asks before what cannot be undone. */
public final class Confirmation {
  @Option(names = "--yes", description = "Does not ask. Needed where there is no terminal.")
  boolean yes;

  /**
   * Whether the operator has agreed beforehand, so that nothing needs counting for the question.
   */
  public boolean isGiven() {
    return yes;
  }

  /** Says what will happen, and throws unless the operator agrees. */
  public void ask(Invocation call, Log log, String consequence, List<String> details) {
    if (yes) {
      return;
    }
    Refusal.unless(
        call.terminal().canAsk(),
        "Nothing was done, as there is no terminal to ask on. "
            + consequence
            + " To go ahead, add --yes.");
    call.note("Log: " + log.place());
    details.forEach(call::note);
    call.note(consequence);
    Refusal.unless(
        call.terminal().ask("This cannot be undone. Type yes to go ahead:").equalsIgnoreCase("yes"),
        "Nothing was done.");
  }

  public void ask(Invocation call, Log log, String consequence) {
    ask(call, log, consequence, List.of());
  }
}
