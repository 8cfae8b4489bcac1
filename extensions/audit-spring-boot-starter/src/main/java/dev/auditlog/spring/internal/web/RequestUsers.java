package dev.auditlog.spring.internal.web;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.AuditPrincipalResolver;
import dev.auditlog.spring.internal.action.TypeNames;
import dev.auditlog.spring.internal.config.CurrentActor;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Finds a request's user: Spring Security's, or else the servlet request's. Thread-safe.
 *
 * @param security null without Spring Security
 */
record RequestUsers(@Nullable CurrentActor security, Supplier<AuditPrincipalResolver> resolver) {
  private static final TypeNames SECURITYS =
      new TypeNames("org.springframework.security.core.Authentication");
  private static final boolean HAS_SPRING_WEB =
      ClassUtils.isPresent(
          "org.springframework.web.context.request.RequestContextHolder",
          RequestUsers.class.getClassLoader());

  AuditContext.@Nullable Actor of(HttpServletRequest request) {
    AuditContext.Actor actor = security == null ? null : security.get();
    if (actor != null) {
      return actor;
    }
    Principal principal = (HAS_SPRING_WEB ? Innermost.or(request) : request).getUserPrincipal();
    return principal == null || (security != null && SECURITYS.cover(principal.getClass()))
        ? null
        : resolver.get().actorOf(principal);
  }

  /**
   * The request as the handler has it, since a filter after ours may have wrapped it to add the
   * user.
   */
  private static final class Innermost {
    static HttpServletRequest or(HttpServletRequest outer) {
      return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
          ? current.getRequest()
          : outer;
    }
  }
}
