package dev.auditlog.cli.internal.retention;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.StateTable;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Removes the expired entries. */
@Command(
    name = "purge",
    header = "Removes the expired entries now.",
    description =
        """
          audit-cli purge --retention 90d --tenant-retention bank=7y --archive expired.jsonl

        It goes by the retention that you give and by this machine's clock, whatever the application's settings are: give every one of its rules. Holds are heeded, and the log still verifies. It first says how many entries would go, and asks.
        """)
public final class Purge extends Act {
  /** The rows in which loggers tell each other their settings, as the stored formats give them. */
  private static final String SHARED_SETTINGS = "retention ";

  @Option(
      names = "--archive",
      paramLabel = "FILE",
      description =
          "Adds the entries to this file as JSON Lines, decrypted, before they are removed.")
  @Nullable Path archive;

  @Mixin Confirmation confirmation = new Confirmation();

  @Override
  protected void checkOptions(Invocation call) {
    Refusal.unless(
        options.retention(call).isPresent(),
        "Retention is the application's setting, so purge must be told it: give --retention.");
  }

  @Override
  protected void prepare(Invocation call, Log log) {
    if (confirmation.isGiven()) {
      return;
    }
    Instant now = Instant.now();
    long all;
    long expired;
    try (ProgressLine progress = call.terminal().progress("Counting")) {
      all = count(log, Retention.forever(), now);
      expired = all - count(log, options.retention(call).orElseThrow(), now);
    }
    confirmation.ask(
        call,
        log,
        "With the retention "
            + options.describeRetention(call)
            + ", this removes "
            + Words.number(Math.max(0, expired))
            + " of "
            + Words.count(all, "entry")
            + (archive == null ? ", with no archive." : "."),
        log.inspect(tables -> tables.state().map(Purge::settingsOfNodes).orElse(List.of())));
  }

  @Override
  protected AuditLogger.Builder configure(AuditLogger.Builder builder) {
    return archive == null ? builder : builder.archive(FileArchive.open(archive));
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    long removed = audit.admin().purge();
    return new Done(
        "Removed " + Words.count(removed, "entry") + ".", Json.object("removed", removed));
  }

  /** Up to one moment, so that what is logged between two counts is in neither. */
  private static long count(Log log, Retention retention, Instant until) {
    try (AuditLogger audit = log.reader(builder -> builder.retention(retention))) {
      return audit.query().until(until).count();
    }
  }

  private static List<String> settingsOfNodes(StateTable state) {
    List<String> lines = new ArrayList<>();
    state
        .touched(SHARED_SETTINGS)
        .forEach(
            (name, seen) ->
                state
                    .read(name)
                    .ifPresent(
                        settings ->
                            lines.add(
                                "A node's own settings, last seen at "
                                    + seen
                                    + ": "
                                    + new String(settings, UTF_8))));
    return lines;
  }
}
