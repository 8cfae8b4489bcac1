package dev.auditlog.spring;

import dev.auditlog.AuditLogger;

/**
 * A bean that adjusts each logger that the starter builds, after the properties were applied. It is
 * called on the thread that starts the application.
 */
@FunctionalInterface
public interface AuditLoggerCustomizer {
  /** Adjusts the logger with this name under {@code audit.loggers}, or {@code "default"}. */
  void customize(String name, AuditLogger.Builder logger);
}
