package dev.auditlog.cli.internal.recovery;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Stores what a node's journal holds. */
@Command(
    name = "replay-journal",
    header = "Stores what is left in a node's journal, damaged files included.",
    description =
        """
          audit-cli replay-journal /var/lib/shop/audit-journal

        The node must be stopped; or move its *.damaged files to another directory, and name that. First remove whatever made the database refuse the rows.

        A file that is wholly stored is deleted. If any is left the status is 2: move it away, since a later replay would bring back entries that have been purged since.
        """)
public final class ReplayJournal extends Act {
  @Parameters(paramLabel = "DIRECTORY", description = "The journal.")
  Path directory = Path.of("");

  @Override
  protected void checkOptions(Invocation call) {
    Refusal.unless(
        !files("journal-.*").isEmpty(),
        "There is no journal file in " + directory + ", so there is nothing to replay.");
  }

  @Override
  protected AuditLogger.Builder configure(AuditLogger.Builder builder) {
    return builder.journal(directory);
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    audit.flush();
    long added = audit.admin().replayDamagedJournal();
    audit.ledger().seal();
    long waiting = audit.health().journalBacklog();
    Refusal.unless(
        waiting == 0,
        "The journal still holds "
            + Words.count(waiting, "entry")
            + ". "
            + String.join(" ", audit.health().problems()));
    List<String> left = files("journal-.*\\.damaged");
    String sentence =
        "Replayed the journal. Its damaged files added " + Words.count(added, "entry") + ".";
    Refusal.unless(
        left.isEmpty(),
        sentence
            + " Some rows of "
            + String.join(", ", left)
            + " are unreadable or refused: mend the cause, or move that away.");
    return new Done(sentence, Json.object("addedFromDamaged", added));
  }

  private List<String> files(String pattern) {
    try (Stream<Path> inside = Files.list(directory)) {
      return inside
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.matches(pattern))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw Refusal.ofFile("The directory " + directory + " cannot be read", e);
    }
  }
}
