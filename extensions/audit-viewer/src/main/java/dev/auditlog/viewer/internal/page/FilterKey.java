package dev.auditlog.viewer.internal.page;

import dev.auditlog.query.AuditQuery;
import java.util.List;

/**
 * A key of {@link AuditQuery#where}, in words.
 *
 * @param label its name on a filter's chip
 * @param hint what the search box says of it; empty if it is not worth suggesting
 */
public record FilterKey(String name, String label, String hint) {
  public static final List<FilterKey> ALL =
      List.of(
          new FilterKey("action", "Action", "What was done, such as booking.*"),
          new FilterKey("actor", "Actor", "The id of who acted"),
          new FilterKey("outcome", "Outcome", "success, failure or error"),
          new FilterKey("tenant", "Tenant", "Whose log it is"),
          new FilterKey("changed", "Changed", "A field that changed, such as /role"),
          new FilterKey("involving", "Involving", "A resource and its children, such as order:7"),
          new FilterKey("resourceType", "Resource type", "The kind of thing acted on"),
          new FilterKey("resourceId", "Resource id", "The id of the thing acted on"),
          new FilterKey("module", "Module", "The part of the application"),
          new FilterKey("ip", "IP address", "The client’s address"),
          new FilterKey("requestId", "Request", "All that one request did"),
          new FilterKey("changeset", "Changeset", "All that one transaction did"),
          new FilterKey("impersonator", "Impersonator", "Who acted in another’s name"),
          new FilterKey("subject", "Data subject", "Whose personal data it holds"),
          new FilterKey("credential", "Credential", "An API key’s or session’s id"),
          new FilterKey("actorNameContains", "Actor’s name", "A part of the actor’s name"),
          new FilterKey("detail/", "Detail", "A detail, such as detail/currency:EUR"),
          new FilterKey("on", "On", "A day, such as 2026-02-20"),
          new FilterKey("from", "From", "At or after, such as 2026-02-20T14:30"),
          new FilterKey("until", "Until", "Before a day or a time"),
          new FilterKey("to", "To", ""),
          new FilterKey("search", "Text", ""),
          new FilterKey("withoutTenant", "Without tenant", ""),
          new FilterKey("sortBy", "Sorted by", ""));

  static String labelOf(String name) {
    return ALL.stream()
        .filter(key -> key.name().equals(name))
        .map(FilterKey::label)
        .findFirst()
        .orElse(name);
  }
}
