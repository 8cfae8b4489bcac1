package dev.auditlog.cli.internal.ledger;

import dev.auditlog.cli.internal.command.Rewording;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Terminal;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Words what a verification found. */
public final class VerificationReport {
  private VerificationReport() {}

  public static Ledger.Progress shownOn(ProgressLine progress) {
    return (positions, total) -> progress.show("Verifying", positions, total, "position");
  }

  /** A line for each of the first problems, and one for the rest. */
  public static List<String> problems(Verification found, int most) {
    List<String> lines = new ArrayList<>();
    found.problems().stream()
        .limit(most)
        .forEach(
            problem -> lines.add("  " + problem.kind() + ": " + Rewording.of(problem.message())));
    if (found.problemCount() > lines.size()) {
      lines.add("  and " + Words.number(found.problemCount() - lines.size()) + " more");
    }
    return lines;
  }

  static void print(Verification found, boolean since, Terminal terminal) {
    String good =
        since
            ? "The log is intact since your checkpoint. Earlier entries may have changed: only a full check reads them all."
            : "The log is intact.";
    terminal.print(
        found.intact()
            ? good
            : "The log is NOT intact: " + Words.count(found.problemCount(), "problem") + ".");
    problems(found, Integer.MAX_VALUE).forEach(terminal::print);
    terminal.print(
        "Checked "
            + Words.count(found.entries(), "entry")
            + ". The ledger has "
            + Words.count(found.size(), "position")
            + ", which also count purged entries and the records of the history.");
    if (found.unsealed() > 0) {
      terminal.print(
          "Not yet sealed, and so not vouched for: "
              + Words.count(found.unsealed(), "entry")
              + ".");
    }
    if (found.acknowledged() > 0) {
      terminal.print(
          "An operator has acknowledged "
              + Words.count(found.acknowledged(), "earlier problem")
              + ". The history has the reasons.");
    }
    found
        .restartedAt()
        .ifPresent(
            time ->
                terminal.print(
                    "The ledger was started anew at "
                        + time
                        + ", and vouches for entries only as they were then."));
  }

  static Map<String, Object> json(Verification found) {
    return Json.object(
        "intact", found.intact(),
        "entries", found.entries(),
        "size", found.size(),
        "unsealed", found.unsealed(),
        "acknowledged", found.acknowledged(),
        "restartedAt", found.restartedAt(),
        "checkpoint", found.checkpoint(),
        "problemCount", found.problemCount(),
        "problems", found.problems().stream().map(VerificationReport::json).toList());
  }

  private static Map<String, Object> json(Problem problem) {
    return Json.object(
        "kind", problem.kind(),
        "entryId", problem.entryId(),
        "position", problem.position().stream().boxed().findAny(),
        "message", Rewording.of(problem.message()));
  }
}
