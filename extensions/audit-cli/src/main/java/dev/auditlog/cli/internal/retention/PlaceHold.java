package dev.auditlog.cli.internal.retention;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.reading.Filter;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.query.AuditQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Places a hold. */
@Command(
    name = "place-hold",
    header = "Keeps the entries that match from being purged or erased.",
    description =
        """
          audit-cli place-hold --name 'case 2026-114' --tenant shop actor:usr_7

        The hold covers what matches now or later, on every node, until release-hold. Try the query with search first. Its values stay in the history for ever, so name people by id.
        """)
public final class PlaceHold extends Act {
  @Option(
      names = "--name",
      required = true,
      paramLabel = "NAME",
      description = "One line of at most 200 characters.")
  String name = "";

  @Option(names = "--all", description = "Holds the whole log, in place of a query.")
  boolean all;

  @Mixin Filter filter = new Filter();

  @Override
  protected void checkOptions(Invocation call) {
    filter.requireNoStrayOption();
    Refusal.unless(
        all == filter.isEmpty(), "Give a query or --tenant, or else --all for the whole log.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    AuditQuery query = filter.on(audit);
    audit.admin().placeHold(name, query);
    try {
      long matches = query.count();
      return new Done(
          "The hold '"
              + name
              + "' is in force. Its query now matches "
              + Words.count(matches, "entry")
              + ".",
          Json.object("name", name, "entries", matches));
    } catch (StoreUnavailableException e) {
      return new Done(
          "The hold '" + name + "' is in force.",
          Json.object("name", name),
          "Its entries could not be counted. " + e.getMessage());
    }
  }
}
