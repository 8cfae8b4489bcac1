package dev.auditlog.transfer;

import dev.auditlog.error.AuditException;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.internal.LogTransfer;
import java.io.OutputStream;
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
}
