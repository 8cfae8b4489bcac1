package dev.auditlog.examples.app.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.query.AuditQuery;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The filters in a page's URL, and links to the same table with other filters. Immutable. */
public final class Filter {
  /** Each is also a key of {@link AuditQuery#where}. */
  private static final List<Field> FIELDS =
      List.of(
          new Field("search", "Text"),
          new Field("actor", "Actor"),
          new Field("action", "Action"),
          new Field("resourceType", "Resource type"),
          new Field("resourceId", "Resource id"),
          new Field("outcome", "Outcome"),
          new Field("from", "From"),
          new Field("to", "To"),
          new Field("tenant", "Tenant"),
          new Field("requestId", "Request"),
          new Field("direction", "Order"));

  private final LogView view;
  private final Map<String, String> values = new LinkedHashMap<>();

  Filter(LogView view, Map<String, String> parameters) {
    this.view = view;
    for (Field field : FIELDS) {
      String value = parameters.getOrDefault(field.key(), "");
      if (!value.isBlank()) {
        values.put(field.key(), value);
      }
    }
  }

  /** The view's entries that match. */
  AuditQuery matches() {
    return view.entries().where(values);
  }

  /** A filter's value, or empty text. */
  public String get(String key) {
    return values.getOrDefault(key, "");
  }

  /** The same, with one filter set, or taken away if the value is null or empty. */
  public Filter with(String key, @Nullable String value) {
    Map<String, String> changed = new HashMap<>(values);
    changed.put(key, value == null ? "" : value);
    return new Filter(view, changed);
  }

  /** The filters that narrow the table. */
  public List<Field> active() {
    return FIELDS.stream()
        .filter(field -> values.containsKey(field.key()) && !field.key().equals("direction"))
        .toList();
  }

  /** Whether the table begins with the oldest entry. */
  public boolean oldestFirst() {
    return get("direction").strip().equalsIgnoreCase("asc");
  }

  /** The table's first page. */
  public String href() {
    return hrefOf("");
  }

  /** A page of the table. */
  public String page(int number) {
    return number <= 1 ? href() : href() + (values.isEmpty() ? "?" : "&") + "page=" + number;
  }

  /** An address below the table's that keeps these filters. */
  public String hrefOf(String below) {
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    values.forEach((key, value) -> query.add(key + "=" + URLEncoder.encode(value, UTF_8)));
    return view.path() + below + query;
  }

  /** An entry's page, which remembers the page of the table that led to it. */
  public String entry(UUID id, int page) {
    return view.path() + "/entries/" + id + page(page).substring(view.path().length());
  }

  /** A filter's name in a URL, and on the page. */
  public record Field(String key, String label) {}
}
