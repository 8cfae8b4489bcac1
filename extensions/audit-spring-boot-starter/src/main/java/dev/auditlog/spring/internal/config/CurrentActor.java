package dev.auditlog.spring.internal.config;

import dev.auditlog.entry.AuditContext;
import org.jspecify.annotations.Nullable;

/** The calling thread's user. There is a bean of this type only with Spring Security. */
@FunctionalInterface
public interface CurrentActor {
  AuditContext.@Nullable Actor get();
}
