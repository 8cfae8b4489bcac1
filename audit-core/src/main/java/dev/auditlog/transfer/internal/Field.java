package dev.auditlog.transfer.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.EntryJson;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An entry's fields, in the order of the CSV columns. */
enum Field {
  ID("id"),
  OCCURRED_AT("occurredAt"),
  TENANT("tenant"),
  ACTOR_ID("actorId"),
  ACTOR_NAME("actorName"),
  ACTION("action"),
  MODULE("module"),
  RESOURCE_TYPE("resourceType"),
  RESOURCE_ID("resourceId"),
  RESOURCE_NAME("resourceName"),
  OUTCOME("outcome"),
  DETAILS("details"),
  CHANGES("changes"),
  IP("ip"),
  USER_AGENT("userAgent"),
  REQUEST_ID("requestId"),
  CREDENTIAL("credential"),
  SUBJECT("subject"),
  DURATION_MICROS("durationMicros"),
  TRUNCATED("truncated"),
  ERASED("erased");

  static final List<Field> ALL = List.of(values());

  final String column;

  Field(String column) {
    this.column = column;
  }

  /** This field of an entry as text, or null if it is absent. */
  @Nullable String textIn(AuditEntry entry) {
    return switch (this) {
      case ID -> entry.id().toString();
      case OCCURRED_AT -> EntryJson.time(entry.occurredAt());
      case TENANT -> entry.tenant();
      case ACTOR_ID -> entry.actorId();
      case ACTOR_NAME -> entry.actorName();
      case ACTION -> entry.action();
      case MODULE -> entry.module();
      case RESOURCE_TYPE -> entry.resourceType();
      case RESOURCE_ID -> entry.resourceId();
      case RESOURCE_NAME -> entry.resourceName();
      case OUTCOME -> entry.outcome().name();
      case DETAILS -> entry.detailsJson();
      case CHANGES -> entry.changesJson();
      case IP -> entry.ip();
      case USER_AGENT -> entry.userAgent();
      case REQUEST_ID -> entry.requestId();
      case CREDENTIAL -> entry.credential();
      case SUBJECT -> entry.subject();
      case DURATION_MICROS -> Objects.toString(entry.durationMicros(), null);
      case TRUNCATED -> joined(entry.truncated());
      case ERASED -> joined(entry.erased());
    };
  }

  private static @Nullable String joined(List<String> names) {
    return names.isEmpty() ? null : String.join(",", names);
  }
}
