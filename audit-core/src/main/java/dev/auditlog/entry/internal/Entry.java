package dev.auditlog.entry.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.RelatedResource;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An entry's fields, unchecked: whoever makes one has applied the limits, or is about to. */
public record Entry(
    UUID id,
    Instant occurredAt,
    @Nullable String tenant,
    @Nullable String actorId,
    @Nullable String actorName,
    String action,
    @Nullable String module,
    @Nullable String resourceType,
    @Nullable String resourceId,
    @Nullable String resourceName,
    Outcome outcome,
    @Nullable String detailsJson,
    @Nullable String changesJson,
    @Nullable String ip,
    @Nullable String userAgent,
    @Nullable String requestId,
    @Nullable String credential,
    @Nullable String subject,
    @Nullable Long durationMicros,
    List<String> truncated,
    List<String> erased,
    @Nullable String impersonator,
    List<RelatedResource> related,
    @Nullable String changeset)
    implements AuditEntry {

  public Entry {
    truncated = List.copyOf(truncated);
    erased = List.copyOf(erased);
    related = List.copyOf(related);
  }

  public static Builder builder(UUID id, Instant occurredAt, String action) {
    return new Builder(id, occurredAt, action);
  }

  public Builder toBuilder() {
    return builder(id, occurredAt, action)
        .tenant(tenant)
        .actorId(actorId)
        .actorName(actorName)
        .module(module)
        .resourceType(resourceType)
        .resourceId(resourceId)
        .resourceName(resourceName)
        .outcome(outcome)
        .detailsJson(detailsJson)
        .changesJson(changesJson)
        .ip(ip)
        .userAgent(userAgent)
        .requestId(requestId)
        .credential(credential)
        .subject(subject)
        .durationMicros(durationMicros)
        .truncated(truncated)
        .erased(erased)
        .impersonator(impersonator)
        .related(related)
        .changeset(changeset);
  }

  /** The name of a field that this entry has and 0.1.0 had not, if any. */
  public @Nullable String laterField() {
    if (impersonator != null) {
      return "impersonator";
    }
    if (changeset != null) {
      return "changeset";
    }
    return related.isEmpty() ? null : "related";
  }

  @Override
  @SuppressWarnings("unchecked") // JsonTree's maps have text keys.
  public Map<String, @Nullable Object> details() {
    if (detailsJson == null) {
      return Collections.emptyMap();
    }
    Object tree = JsonTree.parse(detailsJson);
    return tree instanceof Map<?, ?> map
        ? (Map<String, @Nullable Object>) map
        : Collections.<String, @Nullable Object>singletonMap("value", tree);
  }

  @Override
  public List<Change> changes() {
    return changesJson == null ? List.of() : FieldChange.listOf(JsonTree.parse(changesJson));
  }

  @Override
  public String toJson() {
    return EntryJson.write(this);
  }

  /** Roughly the memory that this entry takes, in bytes. */
  public long weight() {
    return 200
        + weight(tenant)
        + weight(actorId)
        + weight(actorName)
        + weight(action)
        + weight(module)
        + weight(resourceType)
        + weight(resourceId)
        + weight(resourceName)
        + weight(detailsJson)
        + weight(changesJson)
        + weight(ip)
        + weight(userAgent)
        + weight(requestId)
        + weight(credential)
        + weight(subject)
        + weight(impersonator)
        + weight(changeset)
        + relatedWeight();
  }

  private long relatedWeight() {
    long sum = 0;
    for (RelatedResource each : related) {
      sum += weight(each.type()) + weight(each.id());
    }
    return sum;
  }

  private static long weight(@Nullable String text) {
    return text == null ? 0 : 40 + 2L * text.length();
  }

  /** Holds no personal data, since entries end up in log lines by accident. */
  @Override
  public String toString() {
    return "AuditEntry[" + id + " " + occurredAt + " " + action + " " + outcome + "]";
  }

  /** Collects an entry's fields. Not thread-safe. */
  public static final class Builder {
    private UUID id;
    private Instant occurredAt;
    private @Nullable String tenant;
    private @Nullable String actorId;
    private @Nullable String actorName;
    private String action;
    private @Nullable String module;
    private @Nullable String resourceType;
    private @Nullable String resourceId;
    private @Nullable String resourceName;
    private Outcome outcome = Outcome.SUCCESS;
    private @Nullable String detailsJson;
    private @Nullable String changesJson;
    private @Nullable String ip;
    private @Nullable String userAgent;
    private @Nullable String requestId;
    private @Nullable String credential;
    private @Nullable String subject;
    private @Nullable Long durationMicros;
    private List<String> truncated = List.of();
    private List<String> erased = List.of();
    private @Nullable String impersonator;
    private List<RelatedResource> related = List.of();
    private @Nullable String changeset;

    private Builder(UUID id, Instant occurredAt, String action) {
      this.id = id;
      this.occurredAt = occurredAt;
      this.action = action;
    }

    public Builder id(UUID id) {
      this.id = id;
      return this;
    }

    public Builder occurredAt(Instant occurredAt) {
      this.occurredAt = occurredAt;
      return this;
    }

    public Builder tenant(@Nullable String tenant) {
      this.tenant = tenant;
      return this;
    }

    public Builder actorId(@Nullable String actorId) {
      this.actorId = actorId;
      return this;
    }

    public Builder actorName(@Nullable String actorName) {
      this.actorName = actorName;
      return this;
    }

    public Builder action(String action) {
      this.action = action;
      return this;
    }

    public Builder module(@Nullable String module) {
      this.module = module;
      return this;
    }

    public Builder resourceType(@Nullable String resourceType) {
      this.resourceType = resourceType;
      return this;
    }

    public Builder resourceId(@Nullable String resourceId) {
      this.resourceId = resourceId;
      return this;
    }

    public Builder resourceName(@Nullable String resourceName) {
      this.resourceName = resourceName;
      return this;
    }

    public Builder outcome(Outcome outcome) {
      this.outcome = outcome;
      return this;
    }

    public Builder detailsJson(@Nullable String detailsJson) {
      this.detailsJson = detailsJson;
      return this;
    }

    public Builder changesJson(@Nullable String changesJson) {
      this.changesJson = changesJson;
      return this;
    }

    public Builder ip(@Nullable String ip) {
      this.ip = ip;
      return this;
    }

    public Builder userAgent(@Nullable String userAgent) {
      this.userAgent = userAgent;
      return this;
    }

    public Builder requestId(@Nullable String requestId) {
      this.requestId = requestId;
      return this;
    }

    public Builder credential(@Nullable String credential) {
      this.credential = credential;
      return this;
    }

    public Builder subject(@Nullable String subject) {
      this.subject = subject;
      return this;
    }

    public Builder durationMicros(@Nullable Long durationMicros) {
      this.durationMicros = durationMicros;
      return this;
    }

    public Builder truncated(List<String> truncated) {
      this.truncated = truncated;
      return this;
    }

    public Builder erased(List<String> erased) {
      this.erased = erased;
      return this;
    }

    public Builder impersonator(@Nullable String impersonator) {
      this.impersonator = impersonator;
      return this;
    }

    public Builder related(List<RelatedResource> related) {
      this.related = related;
      return this;
    }

    public Builder changeset(@Nullable String changeset) {
      this.changeset = changeset;
      return this;
    }

    public Entry build() {
      return new Entry(
          id,
          occurredAt,
          tenant,
          actorId,
          actorName,
          action,
          module,
          resourceType,
          resourceId,
          resourceName,
          outcome,
          detailsJson,
          changesJson,
          ip,
          userAgent,
          requestId,
          credential,
          subject,
          durationMicros,
          truncated,
          erased,
          impersonator,
          related,
          changeset);
    }
  }
}
