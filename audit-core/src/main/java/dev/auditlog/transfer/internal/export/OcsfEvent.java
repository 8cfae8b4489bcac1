package dev.auditlog.transfer.internal.export;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.entry.internal.JsonTree;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An entry as an OCSF 1.8 API Activity event. What has no attribute goes under "unmapped". */
final class OcsfEvent {
  private static final int CATEGORY = 6;
  private static final int CLASS = 6003;
  private static final int INFORMATIONAL = 1;
  private static final String PRODUCT = "audit-log";
  private static final String UNKNOWN = "unknown";

  private OcsfEvent() {}

  static String of(AuditEntry entry) {
    OcsfActivity activity = OcsfActivity.of(entry.action());
    boolean success = entry.outcome() == Outcome.SUCCESS;
    Long micros = entry.durationMicros();

    return new Members()
        .put("activity_id", activity.id)
        .put("activity_name", activity == OcsfActivity.OTHER ? entry.action() : activity.caption)
        .put("category_uid", CATEGORY)
        .put("category_name", "Application Activity")
        .put("class_uid", CLASS)
        .put("class_name", "API Activity")
        .put("type_uid", CLASS * 100 + activity.id)
        .put("type_name", "API Activity: " + activity.caption)
        .put("severity_id", INFORMATIONAL)
        .put("severity", "Informational")
        .put("time", entry.occurredAt().toEpochMilli())
        .put("duration", micros == null ? null : micros / 1000)
        .put("status_id", success ? 1 : 2)
        .put("status", success ? "Success" : "Failure")
        .put("status_code", entry.outcome().name())
        .put("metadata", metadata(entry))
        .put("actor", actor(entry))
        .put("api", api(entry))
        .raw("resources", resources(entry))
        .put("src_endpoint", endpoint(entry.ip()))
        .put("http_request", new Members().put("user_agent", entry.userAgent()))
        .put("unmapped", unmapped(entry))
        .toString();
  }

  private static Members metadata(AuditEntry entry) {
    return new Members()
        .put("version", "1.8.0")
        .put("product", new Members().put("name", PRODUCT).put("vendor_name", "dev.auditlog"))
        .put("uid", entry.id().toString())
        .put("tenant_uid", entry.tenant())
        .put("correlation_uid", entry.requestId())
        .put("original_time", EntryJson.time(entry.occurredAt()))
        .put("is_truncated", entry.truncated().isEmpty() ? null : true);
  }

  // The class requires an actor and a source, which an entry need not have.
  private static Members actor(AuditEntry entry) {
    Members user = new Members().put("uid", entry.actorId()).put("name", entry.actorName());
    return new Members()
        .put("user", user.isEmpty() ? user.put("name", UNKNOWN).put("type_id", 0) : user)
        .put("session", new Members().put("credential_uid", entry.credential()));
  }

  private static Members endpoint(@Nullable String text) {
    IpAddress address = text == null ? null : IpAddress.in(text).orElse(null);
    return address == null
        ? new Members().put("name", Objects.requireNonNullElse(text, UNKNOWN))
        : new Members().put("ip", address.ip()).put("port", address.port());
  }

  private static Members api(AuditEntry entry) {
    return new Members()
        .put("operation", entry.action())
        .put("service", new Members().put("name", entry.module()))
        .put("request", new Members().put("uid", entry.requestId()));
  }

  private static @Nullable String resources(AuditEntry entry) {
    List<String> all =
        Stream.concat(
                Stream.of(resource(entry)),
                entry.related().stream()
                    .map(
                        each ->
                            new Members()
                                .put("type", each.type())
                                .put("uid", each.id())
                                .put("labels", List.of("related"))))
            .filter(each -> !each.isEmpty())
            .map(Members::toString)
            .toList();
    return all.isEmpty() ? null : "[" + String.join(",", all) + "]";
  }

  // A resource needs an id or a name, so one that has only a type is named for that.
  private static Members resource(AuditEntry entry) {
    boolean bare = entry.resourceId() == null && entry.resourceName() == null;
    return new Members()
        .put("type", entry.resourceType())
        .put("uid", entry.resourceId())
        .put("name", bare ? entry.resourceType() : entry.resourceName());
  }

  private static Members unmapped(AuditEntry entry) {
    return new Members()
        .raw("details", entry.detailsJson())
        .raw("changes", entry.changesJson())
        .put("subject", entry.subject())
        .put("durationMicros", entry.durationMicros())
        .put("truncated", entry.truncated().isEmpty() ? null : entry.truncated())
        .put("erased", entry.erased().isEmpty() ? null : entry.erased())
        .put("impersonator", entry.impersonator())
        .put("changeset", entry.changeset());
  }

  /** A JSON object that leaves out absent values and empty objects. */
  private static final class Members {
    private final StringBuilder json = new StringBuilder();

    Members put(String name, @Nullable Object value) {
      if (value instanceof Members members) {
        return raw(name, members.isEmpty() ? null : members.toString());
      }
      return raw(name, value == null ? null : JsonTree.write(value));
    }

    Members raw(String name, @Nullable String value) {
      if (value != null) {
        json.append(isEmpty() ? "\"" : ",\"").append(name).append("\":").append(value);
      }
      return this;
    }

    boolean isEmpty() {
      return json.isEmpty();
    }

    @Override
    public String toString() {
      return "{" + json + "}";
    }
  }
}
