package dev.auditlog.examples.app.admin;

import dev.auditlog.AuditLogger;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.product.Product;
import java.util.List;
import org.springframework.stereotype.Component;

/** The back office's log, which is the starter's default one. */
@Component
record BackOffice(AuditLogger logger) implements Product {
  @Override
  public String name() {
    return "admin";
  }

  @Override
  public List<Part> partsFor(Person person) {
    return person.is(Person.Role.ADMIN) ? List.of(new Part(null, logger.query())) : List.of();
  }
}
