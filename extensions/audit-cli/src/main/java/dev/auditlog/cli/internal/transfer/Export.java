package dev.auditlog.cli.internal.transfer;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.PendingFile;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.reading.QueryCommand;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Terminal;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.error.AuditException;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.Format;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes entries to a file or the output. */
@Command(
    name = "export",
    header = "Writes the entries that match as JSON Lines, CSV or OCSF, oldest first.",
    description =
        """
          audit-cli export --tenant org_1 --output org_1.csv
          audit-cli export --format ocsf from:2026-02-01 | gzip > february.jsonl.gz

        A file gets its name only once it is complete, and only its owner can read it: encrypted fields are written decrypted. A file or a pipe gets each character as it was logged. On a terminal, control characters are spelled out.
        """)
public final class Export extends QueryCommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Default: the standard output")
  @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "jsonl, csv or ocsf. Default: by the end of the file's name, or else jsonl")
  @Nullable String formatName;

  @Option(names = "--overwrite", description = "Replaces the file if it exists.")
  boolean overwrite;

  private Format format = Format.JSON_LINES;

  @Override
  protected void checkOptions() {
    if (output != null && output.toString().equals("-")) {
      output = null;
    }
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    Refusal.unless(
        output == null || overwrite || !Files.exists(output),
        output + " exists. Name another file, or add --overwrite.");
    Refusal.unless(
        !name.matches(".*\\.(gz|zip|xlsx?)"),
        "An export is plain text. End the name in .jsonl or .csv, or pipe the output into gzip.");
    String byName =
        name.endsWith(".csv")
            ? "csv"
            : name.endsWith("." + Format.OCSF.extension()) ? "ocsf" : "jsonl";
    format =
        switch (formatName == null ? byName : formatName.toLowerCase(Locale.ROOT)) {
          case "jsonl" -> Format.JSON_LINES;
          case "csv" -> Format.CSV;
          case "ocsf" -> Format.OCSF;
          default -> throw new Refusal("--format must be jsonl, csv or ocsf.");
        };
  }

  @Override
  protected void read(Invocation call, AuditLogger audit, AuditQuery query) {
    Terminal terminal = call.terminal();
    if (output == null) {
      Refusal.unless(
          !call.json() || format != Format.CSV,
          "--json and CSV cannot share the output. Name a file with --output.");
      try {
        write(
            audit,
            query,
            terminal.data(format == Format.CSV),
            terminal.progressBesideOutput("Exporting"));
      } catch (AuditException e) {
        // If it is the output that failed, the runner tells a closed pipe from a full disk.
        if (terminal.flush()) {
          throw e;
        }
      }
    } else {
      try (PendingFile file = new PendingFile(output, overwrite)) {
        long written = write(audit, query, file.stream(), terminal.progress("Exporting"));
        file.finish(new byte[0]);
        call.result(
            "Wrote " + Words.count(written, "entry") + " to " + output + ".",
            Json.object("entries", written));
      }
    }
    noteRetention(call);
  }

  private long write(AuditLogger audit, AuditQuery query, OutputStream out, ProgressLine progress) {
    try (progress) {
      return audit
          .transfer()
          .export(
              query.oldestFirst(),
              format,
              out,
              written -> progress.show("Exporting", written, "entry"));
    }
  }
}
