package dev.auditlog.query.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.spi.Column;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a request's parameters into filters. Errors name the parameter, and never its value. */
final class Parameters {
  private static final String DETAIL = "detail/";
  private static final int MAX_NAME = 60;
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  interface Step {
    Query apply(Query query, Parameter parameter);
  }

  private static final Map<String, Step> STEPS = steps();

  private Parameters() {}

  static Query apply(Query start, Map<String, String> parameters) {
    Query query = start;
    for (Map.Entry<String, String> given : Require.notNull(parameters, "parameters").entrySet()) {
      String key = Require.notNull(given.getKey(), "A parameter's name");
      query = apply(query, step(key), key, given.getValue());
    }
    return query;
  }

  static Query apply(Query start, Map<String, String> parameters, Map<String, String> keys) {
    Require.notNull(parameters, "parameters");
    Query query = start;
    for (Map.Entry<String, String> mapping : Require.notNull(keys, "keys").entrySet()) {
      String name = Require.notNull(mapping.getKey(), "A parameter's name");
      Step step = step(Require.notNull(mapping.getValue(), "A parameter's key"));
      if (parameters.containsKey(name)) {
        query = apply(query, step, name, parameters.get(name));
      }
    }
    return query;
  }

  private static Query apply(Query query, Step step, String name, @Nullable String value) {
    String shown = printable(name);
    String text = Require.notNull(value, shown);
    return text.isBlank() ? query : step.apply(query, new Parameter(shown, text));
  }

  private static Step step(String key) {
    return find(key)
        .orElseThrow(
            () ->
                new InvalidArgumentException(
                    printable(key)
                        + " is an unknown parameter. Use "
                        + String.join(", ", keys())
                        + " or detail/<pointer>."));
  }

  static Optional<Step> find(String key) {
    if (key.startsWith(DETAIL)) {
      String pointer = key.substring(DETAIL.length() - 1);
      return Optional.of((q, p) -> q.and(q.filters().detailText(p.name(), pointer, p.text())));
    }
    return Optional.ofNullable(STEPS.get(key));
  }

  /** All keys but those for details. */
  static Set<String> keys() {
    return STEPS.keySet();
  }

  private static Map<String, Step> steps() {
    Map<String, Step> steps = new LinkedHashMap<>();
    steps.put("tenant", (q, p) -> q.tenant(p.text()));
    steps.put("withoutTenant", (q, p) -> p.flag() ? q.withoutTenant() : q);
    steps.put("actor", (q, p) -> q.actor(p.text()));
    steps.put("actors", (q, p) -> q.actor(p.list()));
    steps.put("subject", (q, p) -> q.subject(p.text()));
    steps.put("action", (q, p) -> q.action(p.text()));
    steps.put("actions", (q, p) -> q.action(p.list()));
    steps.put("module", (q, p) -> q.module(p.text()));
    steps.put("modules", (q, p) -> q.module(p.list()));
    steps.put("outcome", (q, p) -> q.outcome(p.outcomes()));
    steps.put("resourceType", (q, p) -> q.resourceType(p.text()));
    steps.put("resourceId", (q, p) -> q.and(Filters.exact(Column.RESOURCE_ID, p.name(), p.text())));
    steps.put("requestId", (q, p) -> q.requestId(p.text()));
    steps.put("credential", (q, p) -> q.credential(p.text()));
    steps.put("ip", (q, p) -> q.and(q.filters().ip(p.name(), p.text())));
    steps.put("impersonator", (q, p) -> q.impersonator(p.text()));
    steps.put("changeset", (q, p) -> q.changeset(p.text()));
    steps.put("involving", (q, p) -> q.involving(p.typeAndId()[0], p.typeAndId()[1]));
    steps.put("matching", (q, p) -> TypedSearch.apply(q, p.name(), p.text()));
    steps.put("changed", (q, p) -> q.and(q.filters().changed(p.name(), p.text())));
    steps.put("actionStartsWith", (q, p) -> q.actionStartsWith(p.text()));
    steps.put(
        "actorNameContains", (q, p) -> q.and(q.filters().actorNameContains(p.name(), p.text())));
    steps.put("actionContains", (q, p) -> q.actionContains(p.text()));
    steps.put("search", (q, p) -> q.search(p.text()));
    steps.put("from", (q, p) -> q.during(p.from(q.span())));
    steps.put("to", (q, p) -> q.during(p.to(q.span())));
    steps.put("until", (q, p) -> q.during(p.until(q.span())));
    steps.put("on", (q, p) -> q.on(p.day()));
    steps.put("partition", Parameters::partition);
    steps.put("zone", (q, p) -> q.zone(p.zone()));
    steps.put("sortBy", (q, p) -> q.sorted(new Order(p.sortField(), q.order().ascending())));
    steps.put("direction", (q, p) -> q.sortBy(q.order().field(), p.direction()));
    return steps;
  }

  private static Query partition(Query query, Parameter parameter) {
    String name = parameter.text().strip();
    return name.equals("current")
        ? query.currentPartition()
        : query.in(PartitionName.parse(name, parameter.name()));
  }

  // The name comes from a request, and the message goes to logs.
  static String printable(String name) {
    String start = name.length() > MAX_NAME ? name.substring(0, MAX_NAME) + "..." : name;
    return UNPRINTABLE.matcher(start).replaceAll("?");
  }
}
