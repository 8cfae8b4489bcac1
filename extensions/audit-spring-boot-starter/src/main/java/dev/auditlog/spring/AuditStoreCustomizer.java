package dev.auditlog.spring;

import dev.auditlog.jdbc.JdbcAuditStore;

/**
 * A bean that adjusts each store that the starter builds, after the properties were applied. It is
 * called on the thread that starts the application.
 */
@FunctionalInterface
public interface AuditStoreCustomizer {
  /**
   * Adjusts the store of the logger with this name under {@code audit.loggers}, or {@code
   * "default"}.
   */
  void customize(String name, JdbcAuditStore.Builder store);
}
