package dev.auditlog.spring;

import dev.auditlog.entry.AuditContext;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/**
 * A bean that names the actor for one of Spring Security's users. By default the id and the name
 * are both {@link Authentication#getName()}. Must be thread-safe.
 */
@FunctionalInterface
public interface AuditActorResolver {
  /** The actor for a user who is authenticated and not anonymous, or null for none. */
  AuditContext.@Nullable Actor actorOf(Authentication user);
}
