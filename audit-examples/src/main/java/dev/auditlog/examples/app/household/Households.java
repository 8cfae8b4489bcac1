package dev.auditlog.examples.app.household;

import dev.auditlog.AuditLogger;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.product.Product;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.write.EntryBuilder;
import java.util.List;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.stereotype.Component;

/** The household log. Each household is a tenant. */
@Component
record Households(@Qualifier("household") AuditLogger logger) implements Product {
  @Override
  public String name() {
    return "household";
  }

  @Override
  public List<Part> partsFor(Person person) {
    return person.household() == null
        ? List.of()
        : List.of(new Part(person.household(), entriesOf(person)));
  }

  AuditQuery entriesOf(Person caller) {
    return logger.query().tenant(householdOf(caller));
  }

  EntryBuilder event(Person caller, String action) {
    return logger.event(action).tenant(householdOf(caller));
  }

  private static String householdOf(Person caller) {
    String household = caller.household();
    if (household == null) {
      throw new AccessDeniedException("You belong to no household.");
    }
    return household;
  }
}
