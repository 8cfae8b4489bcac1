package dev.auditlog.hibernate.internal;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.hibernate.internal.model.EntityKind;
import dev.auditlog.write.EntryBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entity's way through a transaction, from its first values to its last. It holds no entity.
 * Serves one thread.
 */
final class EntityChange implements Pending {
  private List<Resource> related = List.of();
  private final String id;
  private final EntityKind kind;
  private AuditContext context;

  /** Null if the transaction created it. */
  private final @Nullable Object @Nullable [] before;

  private @Nullable Object[] after;
  private boolean deleted;
  private boolean earlierUnknown;

  record Resource(String type, String id) {}

  EntityChange(
      EntityKind kind,
      String id,
      @Nullable Object @Nullable [] before,
      @Nullable Object[] after,
      AuditContext context) {
    this.kind = kind;
    this.id = id;
    this.before = before;
    this.after = after;
    this.context = context;
  }

  EntityKind kind() {
    return kind;
  }

  void actedBy(AuditContext latest) {
    context = latest;
  }

  void markEarlierUnknown() {
    earlierUnknown = true;
  }

  void relate(Resource resource) {
    if (!related.contains(resource)) {
      related = Stream.concat(related.stream(), Stream.of(resource)).toList();
    }
  }

  /** A slot has gone from one value to another. */
  void set(int slot, @Nullable Object old, @Nullable Object value) {
    if (before != null && isUnknown(before[slot]) && isUnknown(after[slot])) {
      before[slot] = old;
    }
    after[slot] = value;
  }

  /** A slot has not changed in this flush. */
  void keep(int slot, @Nullable Object value) {
    if (isUnknown(after[slot])) {
      set(slot, value, value);
    }
  }

  void delete() {
    deleted = true;
  }

  /** An entity with the id of one that this transaction deleted. */
  void createAgain(@Nullable Object[] values) {
    deleted = false;
    after = values;
  }

  static boolean isUnknown(@Nullable Object value) {
    return EntityKind.NOT_LOADED.equals(value);
  }

  @Override
  public Optional<AuditEntry> entry(AuditLogger logger, String changeset) {
    if (before == null
        ? deleted
        : !deleted && !earlierUnknown && Arrays.deepEquals(before, after)) {
      return Optional.empty();
    }
    EntryBuilder builder =
        Pending.begin(
            logger,
            kind.type() + (before == null ? ".created" : deleted ? ".deleted" : ".updated"),
            context);
    String tenant = kind.tenantIn(after);
    builder =
        (tenant == null ? builder : builder.tenant(tenant))
            .changeset(changeset)
            .resource(kind.type(), id, kind.nameIn(after))
            .subject(kind.subjectIn(after));
    for (String supertype : kind.types.subList(1, kind.types.size())) {
      builder = builder.related(supertype, id);
    }
    for (Resource each : related) {
      builder = builder.related(each.type, each.id);
    }
    builder = earlierUnknown ? builder.detail("earlierValues", "unknown") : builder;
    AuditEntry entry =
        builder
            .changes(before == null ? null : kind.named(before), deleted ? null : kind.named(after))
            .build();
    return entry.changesJson() == null && !entry.truncated().contains("changes") && !earlierUnknown
        ? Optional.empty()
        : Optional.of(entry);
  }
}
