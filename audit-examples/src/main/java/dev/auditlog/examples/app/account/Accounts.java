package dev.auditlog.examples.app.account;

import dev.auditlog.AuditLogger;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.product.Product;
import dev.auditlog.query.AuditQuery;
import java.util.List;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.stereotype.Component;

/** The account log. It has no tenants: an entry belongs to its actor. */
@Component
record Accounts(@Qualifier("account") AuditLogger logger) implements Product {
  @Override
  public String name() {
    return "account";
  }

  @Override
  public List<Part> partsFor(Person person) {
    return List.of(new Part(person.id(), entriesOf(person)));
  }

  AuditQuery entriesOf(Person caller) {
    return logger.query().actor(caller.id());
  }
}
