package dev.auditlog.spring;

import dev.auditlog.entry.AuditContext;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/**
 * A bean that names the actor for the servlet request's user, where Spring Security has none. By
 * default the id and the name are both {@link Principal#getName()}. Must be thread-safe.
 */
@FunctionalInterface
public interface AuditPrincipalResolver {
  /** The actor for this user, or null for none. */
  AuditContext.@Nullable Actor actorOf(Principal user);
}
