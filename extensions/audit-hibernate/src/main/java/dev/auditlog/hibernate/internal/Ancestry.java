package dev.auditlog.hibernate.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.hibernate.internal.model.EntityKind;
import dev.auditlog.hibernate.internal.model.Model;
import dev.auditlog.hibernate.internal.model.Plural;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.StatelessSession;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/**
 * Relates changed entities to their parents, up to the root and as far as those are loaded. It
 * keeps entities only until the end of a flush. Serves one thread.
 */
final class Ancestry {
  /** Ids from the database bring inserts that no flush follows. */
  private static final int MOST_WAITING = 2000;

  private final Model model;
  private final List<Waiting> waiting = new ArrayList<>();
  private IdentityHashMap<Object, List<Object>> holders = new IdentityHashMap<>();

  /** An entity, and the parents that it had before. */
  private record Waiting(
      EntityChange change,
      Object entity,
      @Nullable Object @Nullable [] oldState,
      SharedSessionContractImplementor session) {}

  Ancestry(Model model) {
    this.model = model;
  }

  void add(
      EntityChange change,
      Object entity,
      @Nullable Object @Nullable [] oldState,
      SharedSessionContractImplementor session) {
    if (model.hasHolders() || !change.kind().parents.isEmpty()) {
      waiting.add(new Waiting(change, entity, oldState == null ? null : oldState.clone(), session));
      if (waiting.size() % MOST_WAITING == 0 && !isFlushing(session)) {
        resolve();
      }
    }
  }

  /** Notes who holds these elements, or did until now. */
  void hold(Object holder, @Nullable Object content) {
    Plural.elementsOf(content)
        .filter(Objects::nonNull)
        .map(Ancestry::unproxied)
        .forEach(
            element -> holders.computeIfAbsent(element, first -> new ArrayList<>(1)).add(holder));
  }

  void resolve() {
    if (model.hasHolders()) {
      waiting.stream()
          .map(Waiting::session)
          .distinct()
          .filter(session -> !(session instanceof StatelessSession))
          .forEach(this::findHolders);
    }
    for (Waiting each : waiting) {
      Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
      seen.add(each.entity);
      Deque<Object> next = new ArrayDeque<>();
      parents(each.change.kind(), each.entity, next);
      for (int index : each.oldState == null ? List.<Integer>of() : each.change.kind().parents) {
        offer(requireNonNull(each.oldState)[index], next);
      }
      while (!next.isEmpty()) {
        Object parent = next.remove();
        if (seen.add(parent)) {
          relate(each, parent, next);
        }
      }
    }
    waiting.clear();
    holders = holders.isEmpty() ? holders : new IdentityHashMap<>();
  }

  private void relate(Waiting child, Object parent, Deque<Object> next) {
    LazyInitializer proxy = HibernateProxy.extractLazyInitializer(parent);
    EntityKind kind =
        proxy == null
            ? model.of(child.session.getEntityPersister(null, parent))
            : model.of(proxy.getEntityName());
    Object id = kind.idOf(parent, child.session);
    if (id != null) {
      kind.types.forEach(
          type -> child.change.relate(new EntityChange.Resource(type, id.toString())));
    }
    parents(kind, parent, next);
  }

  private void parents(EntityKind kind, Object entity, Deque<Object> next) {
    for (int index : Hibernate.isInitialized(entity) ? kind.parents : List.<Integer>of()) {
      if (Hibernate.isPropertyInitialized(entity, kind.persister.getPropertyNames()[index])) {
        offer(kind.persister.getValue(entity, index), next);
      }
    }
    next.addAll(holders.getOrDefault(entity, List.of()));
  }

  private static void offer(@Nullable Object parent, Deque<Object> next) {
    if (parent != null && !LazyPropertyInitializer.UNFETCHED_PROPERTY.equals(parent)) {
      next.add(unproxied(parent));
    }
  }

  private void findHolders(SharedSessionContractImplementor session) {
    session
        .getPersistenceContextInternal()
        .forEachCollectionEntry(
            (collection, entry) -> {
              CollectionPersister persister = entry.getLoadedPersister();
              if (persister != null
                  && model.holds(persister.getRole())
                  && collection.wasInitialized()
                  && collection.getOwner() != null) {
                hold(collection.getOwner(), collection);
              }
            },
            false);
  }

  private static boolean isFlushing(SharedSessionContractImplementor session) {
    return !(session instanceof StatelessSession)
        && session.getPersistenceContextInternal().isFlushing();
  }

  private static Object unproxied(Object entity) {
    LazyInitializer proxy = HibernateProxy.extractLazyInitializer(entity);
    return proxy == null || proxy.isUninitialized() ? entity : proxy.getImplementation();
  }
}
