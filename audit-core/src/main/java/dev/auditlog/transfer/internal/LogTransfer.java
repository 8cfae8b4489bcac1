package dev.auditlog.transfer.internal;

import dev.auditlog.error.internal.Require;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.Transfer;
import java.io.OutputStream;
import java.util.function.LongConsumer;

/** One logger's exports and imports. */
public final class LogTransfer implements Transfer {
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
}
