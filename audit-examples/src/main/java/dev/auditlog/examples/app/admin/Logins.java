package dev.auditlog.examples.app.admin;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.Outcome;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.write.EntryBuilder;
import org.springframework.context.event.EventListener;
import org.springframework.security.authentication.event.AbstractAuthenticationFailureEvent;
import org.springframework.security.authentication.event.AuthenticationSuccessEvent;
import org.springframework.stereotype.Component;

/** Records each use of the sign-in form in the back office's log. A bearer token is no login. */
@Component
record Logins(AuditLogger audit) {
  @EventListener
  void succeeded(AuthenticationSuccessEvent event) {
    if (event.getAuthentication().getPrincipal() instanceof Person person) {
      login().actor(person.id(), person.name()).log();
    }
  }

  @EventListener
  void failed(AbstractAuthenticationFailureEvent event) {
    login().actor(event.getAuthentication().getName()).outcome(Outcome.FAILURE).log();
  }

  private EntryBuilder login() {
    return audit.event("login").module("AUTH");
  }
}
