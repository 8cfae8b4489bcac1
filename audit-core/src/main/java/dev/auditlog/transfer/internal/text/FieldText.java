package dev.auditlog.transfer.internal.text;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.entry.internal.Related;
import dev.auditlog.transfer.Field;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An entry's fields as text, one by one. */
public final class FieldText {
  public static final List<Field> FIELDS = List.of(Field.values());

  /**
   * The fields that 0.1.0 lacked. It kept a column of such a name in the details, and made ids from
   * those.
   */
  public static final List<Field> LATER =
      List.of(Field.IMPERSONATOR, Field.RELATED, Field.CHANGESET);

  private FieldText() {}

  /** A field of an entry as text, or null if it is absent. */
  public static @Nullable String of(Field field, AuditEntry entry) {
    return switch (field) {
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
      case IMPERSONATOR -> entry.impersonator();
      case RELATED -> Related.toJson(entry.related());
      case CHANGESET -> entry.changeset();
    };
  }

  private static @Nullable String joined(List<String> names) {
    return names.isEmpty() ? null : String.join(",", names);
  }
}
