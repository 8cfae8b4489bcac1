/** The advice behind {@code @AuditAction}. Not API. */
@NullMarked
package dev.auditlog.spring.internal.action;

import org.jspecify.annotations.NullMarked;
