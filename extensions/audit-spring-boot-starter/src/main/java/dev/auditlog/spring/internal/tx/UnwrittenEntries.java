package dev.auditlog.spring.internal.tx;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import java.util.List;

/** A bean that holds entries back until the commit of the calling thread's transaction. */
public interface UnwrittenEntries {
  /** Those that a commit would give this logger now. */
  List<AuditEntry> of(AuditLogger logger);
}
