package dev.auditlog.transfer.internal;

import dev.auditlog.error.internal.Require;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.ImportResult;
import dev.auditlog.transfer.Mapping;
import dev.auditlog.transfer.Transfer;
import dev.auditlog.transfer.internal.export.Export;
import dev.auditlog.transfer.internal.importing.Import;
import dev.auditlog.transfer.internal.importing.ImportTarget;
import dev.auditlog.transfer.internal.mapping.MappingRules;
import dev.auditlog.transfer.internal.reading.RepeatableFile;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/** One logger's exports and imports. */
public final class LogTransfer implements Transfer {
  private final ImportTarget log;

  public LogTransfer(ImportTarget log) {
    this.log = log;
  }

  @Override
  public long export(AuditQuery query, Format format, OutputStream out) {
    return export(query, format, out, written -> {});
  }

  @Override
  public long export(AuditQuery query, Format format, OutputStream out, LongConsumer progress) {
    return new Export(Require.notNull(out, "out"), Require.notNull(progress, "progress"))
        .run(
            Require.notNull(query, "query").stream().iterator(), Require.notNull(format, "format"));
  }

  @Override
  public ImportResult importFrom(Path file) {
    return importFrom(file, Mapping.defaults());
  }

  @Override
  public ImportResult importFrom(Path file, Mapping mapping) {
    return importFrom(file, mapping, (checked, done) -> {});
  }

  @Override
  public ImportResult importFrom(Path file, Mapping mapping, ImportProgress progress) {
    Require.notNull(progress, "progress");
    MappingRules rules = (MappingRules) Require.notNull(mapping, "mapping");
    try (RepeatableFile pinned = RepeatableFile.open(Require.notNull(file, "file"))) {
      return new Import(log, pinned, rules, progress).run(String.valueOf(file.getFileName()));
    }
  }
}
