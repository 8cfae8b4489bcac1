package dev.auditlog.hibernate.internal;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.write.EntryBuilder;
import java.util.Optional;

/** Something that a transaction has done, and that gets its entry at the commit. */
interface Pending {
  /** Empty if it has come to nothing. */
  Optional<AuditEntry> entry(AuditLogger logger, String changeset);

  /** Starts an entry as of a context that may have been closed since. */
  static EntryBuilder begin(AuditLogger logger, String action, AuditContext context) {
    try (AuditContext.Scope ignored = context.open()) {
      return logger.event(action);
    }
  }
}
