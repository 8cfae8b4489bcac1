package dev.auditlog.transfer;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.internal.LogTransfer;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/** Gets entries out of a log and into it, in constant memory. Thread-safe. */
public sealed interface Transfer permits LogTransfer {
  /**
   * Writes all that a query finds, in the query's order. The stream is flushed and never closed.
   * Nothing is written to it before the first entries have been read.
   *
   * @return how many entries were written
   * @throws AuditException if the store or the stream fails, saying how many entries were written
   */
  long export(AuditQuery query, Format format, OutputStream out);

  /**
   * As {@link #export(AuditQuery, Format, OutputStream)}, telling a listener on the calling thread
   * how many entries are written so far: at least after each 1,000, and at the end. What the
   * listener throws stops the export and passes through.
   */
  long export(AuditQuery query, Format format, OutputStream out, LongConsumer progress);

  /**
   * Imports a file that has our column or field names, such as an export in JSON Lines or CSV.
   *
   * @see #importFrom(Path, Mapping)
   */
  ImportResult importFrom(Path file);

  /**
   * Imports CSV, a tab dump, a JSON array (bare or in a wrapper) or JSON Lines, gzipped or not. The
   * whole file is checked before any of it is stored, and importing it again adds nothing. Entries
   * are masked, encrypted and sealed like any others, and marked as imported.
   *
   * @throws InvalidArgumentException if the file is bad, with line, column and cause of its first
   *     faults. Nothing was stored.
   * @throws AuditException if storing stops midway, saying how many entries were added. Importing
   *     the file again adds the rest.
   */
  ImportResult importFrom(Path file, Mapping mapping);

  /** As {@link #importFrom(Path, Mapping)}, with progress. */
  ImportResult importFrom(Path file, Mapping mapping, ImportProgress progress);

  /** Hears how far an import has come, on the importing thread. Throw to abandon it. */
  @FunctionalInterface
  interface ImportProgress {
    /**
     * So many records are checked, and so many of those are done: added, or found present or
     * expired. None is done until all are checked, and {@code checked} is the total from then on.
     */
    void advanced(long checked, long done);
  }
}
