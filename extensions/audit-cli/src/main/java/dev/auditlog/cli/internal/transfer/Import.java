package dev.auditlog.cli.internal.transfer;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.Rewording;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.transfer.ImportResult;
import dev.auditlog.transfer.Mapping;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Adds a file's records to the log. */
@Command(
    name = "import",
    header = "Adds the entries of a CSV, JSON or JSON Lines file.",
    description =
        """
          audit-cli import export.jsonl
          audit-cli import old.csv --map occurredAt=created --map action=event --fixed tenant=org_1

        The whole file is checked before any of it is stored, and importing it again adds nothing. It needs a time and an action for each record; all that no field takes is kept in the details.

        Give it the application's keys, encrypted fields and masking, so that the entries are stored as the application would store them.
        """)
public final class Import extends Act {
  @Parameters(
      paramLabel = "FILE",
      description = "It may be gzipped. A dash means the standard input.")
  Path file = Path.of("");

  @Option(names = "--create", description = "Makes the log if there is none.")
  boolean create;

  @Option(
      names = "--mask",
      paramLabel = "KEY",
      description = "Masks this key too, beside passwords and the like.")
  List<String> mask = new ArrayList<>();

  @Option(names = "--unmask", paramLabel = "KEY", description = "Does not mask this key.")
  List<String> unmask = new ArrayList<>();

  @Option(names = "--mask-card-numbers", description = "Masks card numbers wherever they stand.")
  boolean maskCardNumbers;

  @ArgGroup(validate = false, order = 100, heading = "%nAnother system's file:%n")
  MappingOptions mappingOptions = new MappingOptions();

  private Mapping mapping = Mapping.defaults();

  @Override
  protected void checkOptions(Invocation call) {
    mapping = mappingOptions.read();
    file = ImportSource.regularFile(file, call.terminal());
  }

  @Override
  protected Access access() {
    return create ? Access.CREATE : Access.WRITE;
  }

  @Override
  protected void prepare(Invocation call, Log log) {
    boolean encrypts =
        !log.keys().masters().isEmpty()
            || !log.inspect(tables -> tables.keys().masterKeyIds()).isEmpty();
    Refusal.unless(
        !encrypts || log.keys().encrypted().isPresent(),
        "The log has encrypted fields, and what is imported in plain can never be erased. Name them with --encrypted and give --master-key-file, or say \"--encrypted none\".");
  }

  @Override
  protected AuditLogger.Builder configure(AuditLogger.Builder builder) {
    Redaction redaction =
        Redaction.defaults().and(mask.toArray(String[]::new)).except(unmask.toArray(String[]::new));
    return builder.redaction(maskCardNumbers ? redaction.andCardNumbers() : redaction);
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    ImportResult result =
        audit
            .transfer()
            .importFrom(
                file,
                mapping,
                (checked, done) -> {
                  if (done == 0) {
                    progress.show("Checking", checked, "record");
                  } else {
                    progress.show("Storing", done, checked, "record");
                  }
                });
    // Closing would seal too, but gives up after some seconds.
    audit.ledger().seal();
    List<String> assumptions = result.assumptions().stream().map(Rewording::of).toList();
    return new Done(
        "Added "
            + Words.count(result.added(), "entry")
            + ". Already present: "
            + Words.number(result.alreadyPresent())
            + ". Already expired: "
            + Words.number(result.alreadyExpired())
            + ".",
        Json.object(
            "added",
            result.added(),
            "alreadyPresent",
            result.alreadyPresent(),
            "alreadyExpired",
            result.alreadyExpired(),
            "assumptions",
            assumptions),
        assumptions);
  }
}
