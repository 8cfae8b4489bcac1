package dev.auditlog.hibernate.internal.model;

import dev.auditlog.annotation.AuditSecret;
import dev.auditlog.privacy.Secret;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.type.CollectionType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** A collection that an entity owns. */
public final class Plural {
  /** Its place among the entity's values. */
  public final int slot;

  private final CollectionPersister persister;
  private final ValueReader elements;
  private final @Nullable ValueReader keys;
  private final boolean secret;

  Plural(
      int slot,
      CollectionType type,
      CollectionPersister persister,
      Attribute attribute,
      ValueReaders readers) {
    this.slot = slot;
    this.persister = persister;
    this.elements = readers.unmasked(type.getElementType(readers.factory()), attribute);
    this.keys =
        Map.class.isAssignableFrom(type.getReturnedClass())
            ? readers.unmasked(indexType(persister), attribute)
            : null;
    this.secret = attribute.has(AuditSecret.class);
  }

  /** What the collection held when it was last loaded or flushed. */
  public Object before(
      PersistentCollection<?> collection, SharedSessionContractImplementor session) {
    if (!collection.wasInitialized()) {
      return EntityKind.NOT_LOADED;
    }
    Object snapshot = collection.getStoredSnapshot();
    return read(
        keys == null && snapshot instanceof Map<?, ?> items ? items.values() : snapshot, session);
  }

  /** Reads a collection, a map or an array. Null is empty. */
  public Object read(@Nullable Object content, SharedSessionContractImplementor session) {
    if (!Hibernate.isInitialized(content)) {
      return EntityKind.NOT_LOADED;
    }
    Object read =
        keys == null
            ? items(content, session)
            : members(keys, content == null ? Map.of() : (Map<?, ?>) content, session);
    return secret ? Secret.of(read) : read;
  }

  /** The elements of a collection's content or snapshot. */
  public static Stream<?> elementsOf(@Nullable Object content) {
    if (content instanceof Map<?, ?> map) {
      return map.values().stream();
    } else if (content instanceof Collection<?> items) {
      return items.stream();
    } else if (content instanceof PersistentCollection<?> array) {
      return elementsOf(array.getValue());
    }
    return content == null
        ? Stream.empty()
        : IntStream.range(0, Array.getLength(content)).mapToObj(i -> Array.get(content, i));
  }

  private Object members(
      ValueReader names, Map<?, ?> map, SharedSessionContractImplementor session) {
    Map<String, @Nullable Object> members = new TreeMap<>();
    map.forEach(
        (key, value) ->
            members.put(String.valueOf(names.read(key, session)), elements.read(value, session)));
    return members;
  }

  /** Where the database keeps no order, neither does the log. */
  private Object items(@Nullable Object content, SharedSessionContractImplementor session) {
    List<@Nullable Object> items = new ArrayList<>();
    elementsOf(content).forEach(element -> items.add(elements.read(element, session)));
    if (persister.hasIndex()) {
      return items;
    }
    items.removeIf(Objects::isNull);
    Set<@Nullable Object> distinct = new LinkedHashSet<>(items);
    items.sort(Comparator.comparing(String::valueOf));
    return distinct.size() == items.size() ? distinct : items;
  }

  @SuppressWarnings({"deprecation", "removal"}) // Its successor gives no Type.
  private static Type indexType(CollectionPersister persister) {
    return persister.getIndexType();
  }
}
