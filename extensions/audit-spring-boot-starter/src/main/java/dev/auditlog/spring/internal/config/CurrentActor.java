package dev.auditlog.spring.internal.config;

import dev.auditlog.entry.AuditContext;
import org.jspecify.annotations.Nullable;

/** The calling thread's user. There is a bean of this type only with Spring Security. */
@FunctionalInterface
public interface CurrentActor {
  AuditContext.@Nullable Actor get();

  /**
   * The current context, with this user if it has none. Outside a request, nothing has told it of
   * Spring Security's.
   */
  default AuditContext inContext() {
    AuditContext context = AuditContext.current();
    return context.actorId() == null && context.actorName() == null
        ? context.withActorFrom(this::get)
        : context;
  }
}
