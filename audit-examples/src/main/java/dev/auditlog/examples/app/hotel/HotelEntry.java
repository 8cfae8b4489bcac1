package dev.auditlog.examples.app.hotel;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.auditlog.entry.AuditEntry;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An entry as the hotel API shows it. */
record HotelEntry(
    @JsonProperty("_id") UUID id,
    @Nullable String orgId,
    @Nullable String userId,
    @Nullable String userName,
    String action,
    @Nullable String resourceType,
    @Nullable String resourceId,
    Map<String, @Nullable Object> details,
    @Nullable String ipAddress,
    @Nullable String userAgent,
    Instant createdAt) {

  static List<HotelEntry> of(List<AuditEntry> entries) {
    return entries.stream().map(HotelEntry::of).toList();
  }

  static HotelEntry of(AuditEntry entry) {
    return new HotelEntry(
        entry.id(),
        entry.tenant(),
        entry.actorId(),
        entry.actorName(),
        entry.action(),
        entry.resourceType(),
        entry.resourceId(),
        detailsOf(entry),
        entry.ip(),
        entry.userAgent(),
        entry.occurredAt());
  }

  /** The API has no field for changes, so they go among the details. */
  private static Map<String, @Nullable Object> detailsOf(AuditEntry entry) {
    Map<String, @Nullable Object> details = new LinkedHashMap<>(entry.details());
    if (entry.changesJson() != null) {
      details.put(
          "changes",
          entry.changes().stream()
              .map(it -> new Difference(it.path(), it.before(), it.after()))
              .toList());
    }
    return details;
  }

  record Difference(String path, @Nullable Object before, @Nullable Object after) {}
}
