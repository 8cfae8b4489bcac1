package dev.auditlog.examples.app.product;

import dev.auditlog.AuditLogger;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.query.AuditQuery;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of the five products, each with a log of its own. */
public interface Product {
  /** The first segment of its paths. */
  String name();

  /** Its logger. */
  AuditLogger logger();

  /** The parts of its log that its API lets this person read. */
  List<Part> partsFor(Person person);

  /** The JSON of an error. */
  default Map<String, Object> errorBody(int status, String message) {
    return Map.of("message", message);
  }

  /**
   * Some of a log's entries. No filter widens a query, so the query is the permission.
   *
   * @param name the tenant or user that it is confined to, or null for the whole log
   */
  record Part(@Nullable String name, AuditQuery entries) {}
}
