package dev.auditlog.hibernate.internal.model;

import static java.util.Objects.requireNonNull;

import dev.auditlog.annotation.AuditOmit;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.hibernate.AuditEntity;
import dev.auditlog.hibernate.AuditParent;
import dev.auditlog.privacy.Secret;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.annotations.TenantId;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.AnyType;
import org.hibernate.type.CollectionType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.EntityType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * What is recorded of one class of entity. An entity's values are an array with a slot for each
 * recorded attribute, the id first. Immutable.
 */
public final class EntityKind {
  /**
   * A value that Hibernate did not have. The log knows this text, and takes it for any earlier
   * value.
   */
  public static final String NOT_LOADED = "[not loaded]";

  public final EntityPersister persister;

  /** Its own resource type, and then those of its supertypes. */
  public final List<String> types;

  public final boolean audited;

  /** The places of its {@code @AuditParent}s in Hibernate's state. */
  public final List<Integer> parents = new ArrayList<>();

  private final ValueReaders readers;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<String, Plural> collections = new HashMap<>();
  private final int tenant;
  private final int name;
  private final int subject;

  /**
   * An attribute.
   *
   * @param path its name, after those of the embeddables that a collection is in
   * @param index its place in Hibernate's state, or -1 for the id and collections
   */
  private record Slot(List<String> path, int index, ValueReader reader, boolean updatable) {}

  EntityKind(EntityPersister persister, boolean audited, ValueReaders readers) {
    this.persister = persister;
    this.audited = audited;
    this.readers = readers;
    this.types =
        Stream.iterate(
                persister,
                Objects::nonNull,
                each ->
                    each.getSuperMappingType() == null
                        ? null
                        : each.getSuperMappingType().getEntityPersister())
            .map(EntityKind::typeOf)
            .toList();
    slots.add(
        new Slot(
            List.of(Objects.requireNonNullElse(persister.getIdentifierPropertyName(), "id")),
            -1,
            (value, session) -> value,
            false));
    for (int i = 0; i < persister.getPropertyNames().length; i++) {
      add(i);
    }
    Optional<AuditEntity> settings =
        Optional.ofNullable(persister.getMappedClass().getAnnotation(AuditEntity.class));
    this.tenant =
        slotOf(
            Stream.of(persister.getPropertyNames())
                .filter(each -> attribute(each).has(TenantId.class))
                .findFirst()
                .orElse(""));
    this.name = slotOf(settings.map(AuditEntity::nameAttribute).orElse(""));
    this.subject = slotOf(settings.map(AuditEntity::subjectAttribute).orElse(""));
  }

  static String typeOf(EntityPersister persister) {
    Class<?> type = persister.getMappedClass();
    AuditEntity chosen = type.getDeclaredAnnotation(AuditEntity.class);
    jakarta.persistence.Entity entity =
        type.getDeclaredAnnotation(jakarta.persistence.Entity.class);
    String name = entity == null || entity.name().isEmpty() ? type.getSimpleName() : entity.name();
    return chosen == null || chosen.type().isEmpty()
        ? name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1)
        : chosen.type();
  }

  public String type() {
    return types.get(0);
  }

  /** An id as it is recorded. */
  public Object id(Object id, SharedSessionContractImplementor session) {
    return requireNonNull(readers.id(persister.getIdentifierType(), id, session));
  }

  /** The same from an entity or its proxy; null if it has none yet. */
  public @Nullable Object idOf(Object entity, SharedSessionContractImplementor session) {
    return readers.idsOf(persister).read(entity, session);
  }

  public @Nullable Plural collection(String role) {
    return collections.get(role);
  }

  public Map<String, Plural> collections() {
    return collections;
  }

  /** Whether an update writes this slot. It writes no collection. */
  public boolean isUpdated(int slot) {
    return slots.get(slot).updatable;
  }

  /** Copies a state. Collections, and all of a state that is null, are {@link #NOT_LOADED}. */
  public @Nullable Object[] read(
      Object recordedId,
      @Nullable Object @Nullable [] state,
      SharedSessionContractImplementor session) {
    @Nullable Object[] values = new Object[slots.size()];
    values[0] = recordedId;
    for (int i = 1; i < values.length; i++) {
      Slot slot = slots.get(i);
      values[i] =
          state == null
                  || slot.index < 0
                  || LazyPropertyInitializer.UNFETCHED_PROPERTY.equals(state[slot.index])
              ? NOT_LOADED
              : slot.reader.read(state[slot.index], session);
    }
    return values;
  }

  /**
   * Sets the collections' slots from an entity itself, for a session that tells of them in no other
   * way.
   */
  public void readCollections(
      Object entity, @Nullable Object[] values, SharedSessionContractImplementor session) {
    collections
        .values()
        .forEach(
            plural ->
                values[plural.slot] =
                    plural.read(
                        persister.getPropertyValue(
                            entity, String.join(".", slots.get(plural.slot).path)),
                        session));
  }

  /** Values by their attributes' names. */
  public Map<String, @Nullable Object> named(@Nullable Object[] values) {
    Map<String, @Nullable Object> named = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      put(named, slots.get(i).path, values[i]);
    }
    return named;
  }

  public @Nullable String tenantIn(@Nullable Object[] values) {
    return text(values, tenant);
  }

  public @Nullable String nameIn(@Nullable Object[] values) {
    return text(values, name);
  }

  public @Nullable String subjectIn(@Nullable Object[] values) {
    return text(values, subject);
  }

  private static @Nullable String text(@Nullable Object[] values, int slot) {
    return slot < 0
            || values[slot] == null
            || values[slot] instanceof Secret
            || NOT_LOADED.equals(values[slot])
        ? null
        : String.valueOf(values[slot]);
  }

  private static void put(
      Map<String, @Nullable Object> members, List<String> path, @Nullable Object value) {
    if (path.size() == 1) {
      members.put(path.get(0), value);
    } else if (members.get(path.get(0)) instanceof Map<?, ?> embedded) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      embedded.forEach((part, each) -> copy.put((String) part, each));
      put(copy, path.subList(1, path.size()), value);
      members.put(path.get(0), copy);
    }
  }

  private void add(int index) {
    Attribute attribute = attribute(persister.getPropertyNames()[index]);
    Type type = persister.getPropertyTypes()[index];
    if (attribute.has(AuditParent.class)) {
      require(
          type instanceof EntityType,
          "@AuditParent on " + attribute.name() + " needs a to-one association.");
      parents.add(index);
    }
    boolean version =
        persister.isVersioned()
            && persister
                .getVersionMapping()
                .getVersionAttribute()
                .getAttributeName()
                .equals(attribute.name());
    // Hibernate's own attributes, such as the key of a one-to-many that has no other side.
    if (!audited
        || version
        || attribute.has(AuditOmit.class)
        || (attribute.name().startsWith("_")
            && (attribute.name().endsWith("Backref")
                || attribute.name().equals("_identifierMapper")))) {
      return;
    }
    if (!(type instanceof CollectionType)
        && (persister.getPropertyInsertability()[index]
            || persister.getPropertyUpdateability()[index])) {
      slots.add(
          new Slot(
              List.of(attribute.name()),
              index,
              readers.of(type, attribute),
              persister.getPropertyUpdateability()[index]));
    }
    addCollections(List.of(attribute.name()), type, attribute);
  }

  private void addCollections(List<String> path, Type type, Attribute attribute) {
    if (type instanceof CollectionType plural) {
      CollectionPersister collection =
          readers.factory().getMappingMetamodel().getCollectionDescriptor(plural.getRole());
      // The other side of an inverse one has the column, and so the change.
      if (!collection.isInverse() && !attribute.has(AuditOmit.class)) {
        collections.put(
            plural.getRole(), new Plural(slots.size(), plural, collection, attribute, readers));
        slots.add(new Slot(path, -1, (value, session) -> value, false));
      }
    } else if (type instanceof CompositeType embedded && !(type instanceof AnyType)) {
      for (int i = 0; i < embedded.getSubtypes().length; i++) {
        String part = embedded.getPropertyNames()[i];
        addCollections(
            Stream.concat(path.stream(), Stream.of(part)).toList(),
            embedded.getSubtypes()[i],
            new Attribute(embedded.getReturnedClass(), part));
      }
    }
  }

  private int slotOf(String attribute) {
    int slot = slots.stream().map(Slot::path).toList().indexOf(List.of(attribute));
    require(
        slot >= 0 || attribute.isEmpty() || !audited,
        attribute + " is no attribute that is recorded.");
    return slot;
  }

  private Attribute attribute(String attribute) {
    return new Attribute(persister.getMappedClass(), attribute);
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      throw new InvalidArgumentException("In " + persister.getEntityName() + ", " + fault);
    }
  }
}
