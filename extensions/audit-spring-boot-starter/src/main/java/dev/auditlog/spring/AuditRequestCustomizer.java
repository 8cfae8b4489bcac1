package dev.auditlog.spring;

import dev.auditlog.entry.AuditContext;
import jakarta.servlet.http.HttpServletRequest;

/**
 * A bean that adds to each request's context, such as its tenant. It runs before authentication, so
 * a client chooses whatever is taken from a header here. It must be thread-safe. If it throws, the
 * request goes on without what it would have added.
 */
@FunctionalInterface
public interface AuditRequestCustomizer {
  /** The context to use in place of the given one. */
  AuditContext customize(HttpServletRequest request, AuditContext context);
}
