package dev.auditlog.entry.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An entry's JSON form. Parsing what was written gives an equal entry. */
public final class EntryJson {
  private static final Set<String> FIELDS =
      Set.of(
          "id",
          "occurredAt",
          "tenant",
          "actor",
          "action",
          "module",
          "resource",
          "outcome",
          "details",
          "changes",
          "ip",
          "userAgent",
          "requestId",
          "credential",
          "subject",
          "durationMicros",
          "truncated",
          "erased",
          "impersonator",
          "related",
          "changeset");

  // Always six digits, so that times sort as text.
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);

  private EntryJson() {}

  /** A time as the JSON form spells it. */
  public static String time(Instant instant) {
    return TIME.format(instant);
  }

  /** One line, with absent fields left out. */
  public static String write(AuditEntry entry) {
    StringBuilder out = new StringBuilder(512).append('{');
    text(out, "id", entry.id().toString());
    text(out, "occurredAt", time(entry.occurredAt()));
    text(out, "tenant", entry.tenant());
    party(out, "actor", null, entry.actorId(), entry.actorName());
    text(out, "action", entry.action());
    text(out, "module", entry.module());
    party(out, "resource", entry.resourceType(), entry.resourceId(), entry.resourceName());
    text(out, "outcome", entry.outcome().name());
    raw(out, "details", entry.detailsJson());
    raw(out, "changes", entry.changesJson());
    text(out, "ip", entry.ip());
    text(out, "userAgent", entry.userAgent());
    text(out, "requestId", entry.requestId());
    text(out, "credential", entry.credential());
    text(out, "subject", entry.subject());
    raw(out, "durationMicros", entry.durationMicros());
    raw(out, "truncated", entry.truncated().isEmpty() ? null : JsonTree.write(entry.truncated()));
    raw(out, "erased", entry.erased().isEmpty() ? null : JsonTree.write(entry.erased()));
    text(out, "impersonator", entry.impersonator());
    raw(out, "related", Related.toJson(entry.related()));
    text(out, "changeset", entry.changeset());
    return out.append('}').toString();
  }

  private static void party(
      StringBuilder out,
      String field,
      @Nullable String type,
      @Nullable String id,
      @Nullable String name) {
    if (type != null || id != null || name != null) {
      name(out, field).append('{');
      text(out, "type", type);
      text(out, "id", id);
      text(out, "name", name);
      out.append('}');
    }
  }

  private static void text(StringBuilder out, String field, @Nullable String value) {
    if (value != null) {
      JsonTree.quote(value, name(out, field));
    }
  }

  private static void raw(StringBuilder out, String field, @Nullable Object json) {
    if (json != null) {
      name(out, field).append(json);
    }
  }

  private static StringBuilder name(StringBuilder out, String field) {
    return out.append(out.charAt(out.length() - 1) == '{' ? "\"" : ",\"")
        .append(field)
        .append("\":");
  }

  /**
   * Reads the form, and checks only the form: the entry is neither masked nor within the limits.
   *
   * @throws InvalidArgumentException naming the first field that is missing or of the wrong kind
   */
  public static Entry parse(String json) {
    Map<?, ?> fields =
        object(Require.notNull(JsonTree.parseSpelled(json), "An entry"), "An entry", FIELDS);
    Map<?, ?> actor = object(fields.get("actor"), "actor", Set.of("id", "name"));
    Map<?, ?> resource = object(fields.get("resource"), "resource", Set.of("type", "id", "name"));
    Object changes = fields.get("changes");
    if (changes != null) {
      FieldChange.listOf(changes);
    }
    return Entry.builder(id(fields), occurredAt(fields), required(fields, "action"))
        .tenant(text(fields, "", "tenant"))
        .actorId(text(actor, "actor.", "id"))
        .actorName(text(actor, "actor.", "name"))
        .module(text(fields, "", "module"))
        .resourceType(text(resource, "resource.", "type"))
        .resourceId(text(resource, "resource.", "id"))
        .resourceName(text(resource, "resource.", "name"))
        .outcome(outcome(fields))
        .detailsJson(fields.get("details") == null ? null : JsonTree.write(fields.get("details")))
        .changesJson(changes == null ? null : JsonTree.write(changes))
        .ip(text(fields, "", "ip"))
        .userAgent(text(fields, "", "userAgent"))
        .requestId(text(fields, "", "requestId"))
        .credential(text(fields, "", "credential"))
        .subject(text(fields, "", "subject"))
        .durationMicros(duration(fields.get("durationMicros")))
        .truncated(names(fields, "truncated"))
        .erased(names(fields, "erased"))
        .impersonator(text(fields, "", "impersonator"))
        .related(Related.listOf(fields.get("related")))
        .changeset(text(fields, "", "changeset"))
        .build();
  }

  private static Map<?, ?> object(@Nullable Object value, String name, Set<String> allowed) {
    if (value == null) {
      return Map.of();
    }
    if (value instanceof Map<?, ?> members && allowed.containsAll(members.keySet())) {
      return members;
    }
    throw new InvalidArgumentException(
        name + " must be a JSON object with no fields but " + new TreeSet<>(allowed) + ".");
  }

  private static @Nullable String text(Map<?, ?> fields, String parent, String field) {
    Object value = fields.get(field);
    if (value != null && !(value instanceof String)) {
      throw new InvalidArgumentException(parent + field + " must be a JSON string.");
    }
    return (String) value;
  }

  private static String required(Map<?, ?> fields, String field) {
    return Require.notBlank(text(fields, "", field), field);
  }

  private static UUID id(Map<?, ?> fields) {
    String text = required(fields, "id");
    try {
      UUID id = UUID.fromString(text);
      if (id.toString().equalsIgnoreCase(text)) {
        return id;
      }
    } catch (IllegalArgumentException expected) {
      // Its message quotes the text.
    }
    throw new InvalidArgumentException("id must be a UUID of 36 characters.");
  }

  private static Instant occurredAt(Map<?, ?> fields) {
    try {
      return Instant.parse(required(fields, "occurredAt"));
    } catch (DateTimeException e) {
      throw new InvalidArgumentException("occurredAt must be a time like 2026-02-20T14:30:00Z.");
    }
  }

  private static Outcome outcome(Map<?, ?> fields) {
    String name = text(fields, "", "outcome");
    for (Outcome outcome : Outcome.values()) {
      if (outcome.name().equals(name)) {
        return outcome;
      }
    }
    Require.that(name == null, "outcome must be SUCCESS, FAILURE or ERROR.");
    return Outcome.SUCCESS;
  }

  private static @Nullable Long duration(@Nullable Object value) {
    try {
      return value == null ? null : Long.valueOf(JsonTree.write(value));
    } catch (NumberFormatException e) {
      throw new InvalidArgumentException("durationMicros must be a whole number.");
    }
  }

  private static List<String> names(Map<?, ?> fields, String field) {
    Object value = fields.get(field);
    if (value == null) {
      return List.of();
    }
    if (value instanceof List<?> names && names.stream().allMatch(String.class::isInstance)) {
      return names.stream().map(String.class::cast).toList();
    }
    throw new InvalidArgumentException(field + " must be a JSON array of field names.");
  }
}
