package dev.auditlog.examples.app.hotel;

import dev.auditlog.AuditLogger;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.product.Product;
import dev.auditlog.query.AuditQuery;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.stereotype.Component;

/** The hotel log. Each organisation is a tenant. */
@Component
record Hotels(@Qualifier("hotel") AuditLogger logger) implements Product {
  @Override
  public String name() {
    return "hotel";
  }

  @Override
  public List<Part> partsFor(Person person) {
    return person.organisations().stream()
        .map(org -> new Part(org, entriesOf(org, person)))
        .toList();
  }

  @Override
  public Map<String, Object> errorBody(int status, String message) {
    return Map.of("success", false, "message", message);
  }

  AuditQuery entriesOf(String org, Person caller) {
    requireMember(org, caller);
    return logger.query().tenant(org);
  }

  void requireMember(String org, Person caller) {
    if (!caller.organisations().contains(org)) {
      throw new AccessDeniedException("You are no member of this organisation.");
    }
  }
}
