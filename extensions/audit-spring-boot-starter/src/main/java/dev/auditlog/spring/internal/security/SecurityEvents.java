package dev.auditlog.spring.internal.security;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.internal.action.TypeNames;
import dev.auditlog.spring.internal.actuator.EventRepository;
import dev.auditlog.spring.internal.web.CurrentRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.boot.actuate.audit.AuditEvent;
import org.springframework.boot.actuate.security.AbstractAuthenticationAuditListener;
import org.springframework.boot.actuate.security.AbstractAuthorizationAuditListener;
import org.springframework.boot.actuate.security.AuthenticationAuditListener;
import org.springframework.boot.actuate.security.AuthorizationAuditListener;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authentication.event.AbstractAuthenticationEvent;
import org.springframework.security.authentication.event.AbstractAuthenticationFailureEvent;
import org.springframework.security.authentication.event.AuthenticationSuccessEvent;
import org.springframework.security.authentication.event.LogoutSuccessEvent;
import org.springframework.security.authorization.event.AuthorizationDeniedEvent;
import org.springframework.security.authorization.event.AuthorizationEvent;
import org.springframework.security.authorization.method.MethodInvocationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;

/**
 * Turns Spring Security's events into Actuator's. Actuator's own listeners would pass on the
 * session id, exception messages, and for a refused bearer token, the token as the user's name.
 */
final class SecurityEvents {
  private static final TypeNames SWITCH =
      new TypeNames(
          "org.springframework.security.web.authentication.switchuser.AuthenticationSwitchUserEvent");

  private SecurityEvents() {}

  private static AuditEvent event(
      String type, Supplier<AuditContext.@Nullable Actor> source, Map<String, Object> more) {
    // By way of a context, which names nobody if the host's resolver throws.
    AuditContext.Actor actor = AuditContext.empty().withActorFrom(source).actor();
    Map<String, Object> data = new LinkedHashMap<>(more);
    CurrentRequest.get().ifPresent(request -> data.put("request", request.line()));
    if (actor.name() != null) {
      data.put(EventRepository.ACTOR_NAME, actor.name());
    }
    return new AuditEvent(actor.id(), type, data);
  }

  /** Logins, failed logins, logouts and changes of user. */
  static final class Logins extends AbstractAuthenticationAuditListener {
    private final SecurityActors actors;

    Logins(SecurityActors actors) {
      this.actors = actors;
    }

    @Override
    public void onApplicationEvent(AbstractAuthenticationEvent event) {
      Authentication user = event.getAuthentication();
      String method = user.getClass().getSimpleName();
      if (event instanceof AbstractAuthenticationFailureEvent failure) {
        publish(
            event(
                AuthenticationAuditListener.AUTHENTICATION_FAILURE,
                () -> claimedBy(user),
                Map.of(
                    "method", method, "exception", failure.getException().getClass().getName())));
      } else if (event instanceof AuthenticationSuccessEvent) {
        publish(
            event(
                AuthenticationAuditListener.AUTHENTICATION_SUCCESS,
                () -> actors.of(user),
                Map.of("method", method)));
      } else if (event instanceof LogoutSuccessEvent) {
        publish(event(AuthenticationAuditListener.LOGOUT_SUCCESS, () -> actors.of(user), Map.of()));
      } else if (SWITCH.cover(event.getClass())) {
        Object target = new BeanWrapperImpl(event).getPropertyValue("targetUser");
        publish(
            event(
                AuthenticationAuditListener.AUTHENTICATION_SWITCH,
                () -> actors.of(user),
                target instanceof UserDetails other
                    ? Map.of("target", other.getUsername())
                    : Map.of()));
      }
    }

    // For other kinds of login, such as tokens and API keys, the name is the secret itself.
    private static AuditContext.@Nullable Actor claimedBy(Authentication attempt) {
      return attempt instanceof UsernamePasswordAuthenticationToken
          ? AuditContext.Actor.of(attempt.getName(), attempt.getName())
          : null;
    }
  }

  /** Denials, of requests and of methods. */
  static final class Denials extends AbstractAuthorizationAuditListener {
    private final SecurityActors actors;

    Denials(SecurityActors actors) {
      this.actors = actors;
    }

    @Override
    public void onApplicationEvent(AuthorizationEvent event) {
      // The error page of a refused request is refused in its turn.
      if (event instanceof AuthorizationDeniedEvent<?>
          && CurrentRequest.get().filter(CurrentRequest::errorPage).isEmpty()) {
        Object guarded =
            event.getObject() instanceof MethodInvocationResult result
                ? result.getMethodInvocation()
                : event.getObject();
        publish(
            event(
                AuthorizationAuditListener.AUTHORIZATION_FAILURE,
                () -> actors.of(event.getAuthentication().get()),
                guarded instanceof MethodInvocation call
                    ? Map.of(
                        "target",
                        call.getMethod().getDeclaringClass().getSimpleName()
                            + "."
                            + call.getMethod().getName())
                    : Map.of()));
      }
    }
  }
}
