package dev.auditlog.ledger.internal.history;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.ledger.internal.signing.Verifier;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.KeyOwner;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that the library does and records: the action and details of its history record. The
 * factories here are the only writers of those, and {@link HistoryBuilder} the only reader.
 */
public record HistoryEvent(
    String action, @Nullable String tenant, @Nullable String subject, Map<String, Object> details) {
  static final String PURGE = "audit.purge";
  static final String HOLD = "audit.hold.place";
  static final String RELEASE = "audit.hold.release";
  static final String FORGET = "audit.forget";
  static final String FORGET_LATE = "audit.forget.late";
  static final String SIGNING = "audit.signing.key";
  static final String ADOPTION = "audit.signing.adopt";
  static final String REWRAP = "audit.keys.rewrap";
  static final String IMPORT_START = "audit.import.start";
  static final String IMPORT = "audit.import";

  public static HistoryEvent purge(
      Map<String, Object> policy, Instant asOf, List<Positions.Range> ranges) {
    return of(
        PURGE,
        Map.of(
            "policy", policy,
            "asOf", asOf.toString(),
            "count", ranges.stream().mapToLong(range -> range.last() - range.first() + 1).sum(),
            "positions",
                ranges.stream().map(range -> List.of(range.first(), range.last())).toList()));
  }

  public static HistoryEvent hold(String name, Condition filter) {
    return of(HOLD, Map.of("name", name, "filter", ConditionJson.write(filter)));
  }

  public static HistoryEvent release(String name) {
    return of(RELEASE, Map.of("name", name));
  }

  public static HistoryEvent forget(KeyOwner owner, Collection<UUID> keys) {
    return erasure(FORGET, owner, keys);
  }

  /** Destroys keys that were made before a person was forgotten, but reached the store after. */
  public static HistoryEvent forgetLate(KeyOwner owner, Collection<UUID> keys) {
    return erasure(FORGET_LATE, owner, keys);
  }

  public static HistoryEvent signing(Verifier key) {
    return of(SIGNING, Map.of("verifierKey", key.toString()));
  }

  public static HistoryEvent adoption(long entries) {
    return of(ADOPTION, Map.of("count", entries));
  }

  public static HistoryEvent rewrap(String masterKeyId, long keys) {
    return of(REWRAP, Map.of("masterKey", masterKeyId, "count", keys));
  }

  public static HistoryEvent importStart(Map<String, Object> details) {
    return of(IMPORT_START, details);
  }

  public static HistoryEvent importing(Map<String, Object> details) {
    return of(IMPORT, details);
  }

  private static HistoryEvent of(String action, Map<String, Object> details) {
    return new HistoryEvent(action, null, null, details);
  }

  /** The record of this act, by whoever the current context names. */
  public AuditEntry toEntry(Instant at) {
    AuditContext context = AuditContext.current();
    String actor = context.actorId();
    String request = context.requestId();
    return Entry.builder(EntryIds.next(at), at, action)
        .tenant(tenant)
        .subject(subject)
        .actorId(
            actor == null || actor.isEmpty() ? null : Limits.identifier(Column.ACTOR_ID, actor))
        .requestId(
            request == null || request.isEmpty()
                ? null
                : Limits.identifier(Column.REQUEST_ID, request))
        .detailsJson(JsonTree.write(new TreeMap<>(details)))
        .build();
  }

  private static HistoryEvent erasure(String action, KeyOwner owner, Collection<UUID> keys) {
    String tenant = owner.tenant().isEmpty() ? null : owner.tenant();
    return new HistoryEvent(
        action, tenant, owner.person(), Map.of("keys", keys.stream().map(UUID::toString).toList()));
  }
}
