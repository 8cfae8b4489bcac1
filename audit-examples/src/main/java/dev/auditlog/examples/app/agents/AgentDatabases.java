package dev.auditlog.examples.app.agents;

import dev.auditlog.AuditLogger;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.product.Product;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.write.EntryBuilder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.stereotype.Component;

/** The agent platform's log. Each database is a tenant. */
@Component
record AgentDatabases(@Qualifier("agents") AuditLogger logger) implements Product {
  @Override
  public String name() {
    return "agents";
  }

  @Override
  public List<Part> partsFor(Person person) {
    return person.databases().stream()
        .map(database -> new Part(database, entriesOf(database, person)))
        .toList();
  }

  @Override
  public Map<String, Object> errorBody(int status, String message) {
    return Map.of("message", message, "status", status);
  }

  AuditQuery entriesOf(@Nullable String database, Person caller) {
    return logger.query().tenant(permitted(database, caller));
  }

  EntryBuilder event(@Nullable String database, Person caller, String action) {
    return logger.event(action).tenant(permitted(database, caller)).credential(caller.keyHash());
  }

  /** The header only says which database is meant. The key decides whether it may be used. */
  private static String permitted(@Nullable String database, Person caller) {
    if (database == null || database.isBlank()) {
      throw new AccessDeniedException("Name your database in the header database-id-hash.");
    }
    if (!caller.databases().contains(database)) {
      throw new AccessDeniedException("Your key is not for this database.");
    }
    return database;
  }
}
