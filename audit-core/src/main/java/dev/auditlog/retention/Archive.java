package dev.auditlog.retention;

import dev.auditlog.entry.AuditEntry;
import java.util.List;

/** Gets expired entries before they are removed. Each logger calls it from one thread at a time. */
@FunctionalInterface
public interface Archive {
  /**
   * Keeps a batch, durably, before it returns. The entries are decrypted. An entry can come more
   * than once, after a failure or from two nodes, and can come and then stay, if a hold was
   * quicker.
   *
   * @throws Exception to have nothing removed
   */
  void keep(List<AuditEntry> entries) throws Exception;
}
