/** The audit logger: start with {@link dev.auditlog.AuditLogger#builder}. */
@NullMarked
package dev.auditlog;

import org.jspecify.annotations.NullMarked;
