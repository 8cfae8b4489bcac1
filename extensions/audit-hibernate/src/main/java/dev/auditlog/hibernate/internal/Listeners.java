package dev.auditlog.hibernate.internal;

import dev.auditlog.hibernate.internal.model.EntityKind;
import dev.auditlog.hibernate.internal.model.Model;
import dev.auditlog.hibernate.internal.model.Plural;
import dev.auditlog.hibernate.internal.services.StatelessSessions;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import org.hibernate.StatelessSession;
import org.hibernate.collection.spi.AbstractPersistentCollection;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.hibernate.event.spi.AutoFlushEvent;
import org.hibernate.event.spi.AutoFlushEventListener;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEvent;
import org.hibernate.event.spi.FlushEventListener;
import org.hibernate.event.spi.PostDeleteEvent;
import org.hibernate.event.spi.PostDeleteEventListener;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.event.spi.PostUpdateEventListener;
import org.hibernate.event.spi.PostUpsertEvent;
import org.hibernate.event.spi.PostUpsertEventListener;
import org.hibernate.event.spi.PreCollectionRecreateEvent;
import org.hibernate.event.spi.PreCollectionRecreateEventListener;
import org.hibernate.event.spi.PreCollectionRemoveEvent;
import org.hibernate.event.spi.PreCollectionRemoveEventListener;
import org.hibernate.event.spi.PreCollectionUpdateEvent;
import org.hibernate.event.spi.PreCollectionUpdateEventListener;
import org.hibernate.persister.entity.EntityPersister;

/** Hands Hibernate's events to the recorder. Thread-safe. */
record Listeners(Recorder recorder, Model model)
    implements PostInsertEventListener,
        PostUpdateEventListener,
        PostUpsertEventListener,
        PostDeleteEventListener,
        PreCollectionRecreateEventListener,
        PreCollectionUpdateEventListener,
        PreCollectionRemoveEventListener,
        FlushEventListener,
        AutoFlushEventListener {
  /** The method's return type changed in 7.2, so it cannot be linked to. */
  private static final Method SESSION = sessionGetter();

  void appendTo(EventListenerRegistry registry) {
    registry.getEventListenerGroup(EventType.POST_INSERT).appendListener(this);
    registry.getEventListenerGroup(EventType.POST_UPDATE).appendListener(this);
    registry.getEventListenerGroup(EventType.POST_UPSERT).appendListener(this);
    registry.getEventListenerGroup(EventType.POST_DELETE).appendListener(this);
    registry.getEventListenerGroup(EventType.PRE_COLLECTION_RECREATE).appendListener(this);
    registry.getEventListenerGroup(EventType.PRE_COLLECTION_UPDATE).appendListener(this);
    registry.getEventListenerGroup(EventType.PRE_COLLECTION_REMOVE).appendListener(this);
    registry.getEventListenerGroup(EventType.FLUSH).appendListener(this);
    registry.getEventListenerGroup(EventType.AUTO_FLUSH).appendListener(this);
  }

  @Override
  public boolean requiresPostCommitHandling(EntityPersister persister) {
    return false;
  }

  @Override
  public void onPostInsert(PostInsertEvent event) {
    ifAudited(
        event.getPersister(),
        kind ->
            recorder.created(kind, row(event, event.getEntity(), event.getId()), event.getState()));
  }

  @Override
  public void onPostUpdate(PostUpdateEvent event) {
    ifAudited(
        event.getPersister(),
        kind ->
            recorder.updated(
                kind,
                row(event, event.getEntity(), event.getId()),
                event.getOldState(),
                event.getState()));
  }

  @Override
  public void onPostUpsert(PostUpsertEvent event) {
    ifAudited(
        event.getPersister(),
        kind ->
            recorder.updated(
                kind, row(event, event.getEntity(), event.getId()), null, event.getState()));
  }

  @Override
  public void onPostDelete(PostDeleteEvent event) {
    ifAudited(
        event.getPersister(),
        kind ->
            recorder.deleted(
                kind, row(event, event.getEntity(), event.getId()), event.getDeletedState()));
  }

  @Override
  public void onPreRecreateCollection(PreCollectionRecreateEvent event) {
    onCollection(event, false, true);
  }

  @Override
  public void onPreUpdateCollection(PreCollectionUpdateEvent event) {
    onCollection(event, true, true);
  }

  @Override
  public void onPreRemoveCollection(PreCollectionRemoveEvent event) {
    onCollection(event, true, false);
  }

  @Override
  public void onFlush(FlushEvent event) {
    flushed(event.getSession());
  }

  @Override
  public void onAutoFlush(AutoFlushEvent event) {
    if (event.isFlushRequired()) {
      flushed(event.getSession());
    }
  }

  private void flushed(SharedSessionContractImplementor session) {
    recorder.find(session).ifPresent(changeset -> changeset.ancestry.resolve());
  }

  private void onCollection(AbstractCollectionEvent event, boolean existed, boolean exists) {
    Object owner = event.getAffectedOwnerOrNull();
    // A stateless session's collections are read with their entity.
    if (owner == null
        || !(event.getCollection() instanceof AbstractPersistentCollection<?> collection)
        || collection.getSession() == null
        || collection.getSession() instanceof StatelessSession) {
      return;
    }
    SharedSessionContractImplementor session = collection.getSession();
    CollectionEntry entry = session.getPersistenceContextInternal().getCollectionEntry(collection);
    String role = (existed ? entry.getLoadedPersister() : entry.getCurrentPersister()).getRole();
    if (existed && model.holds(role) && collection.wasInitialized()) {
      recorder.changeset(session).ancestry.hold(owner, collection.getStoredSnapshot());
    }
    EntityKind kind = model.of(session.getEntityPersister(null, owner));
    Plural plural = kind.collection(role);
    if (plural != null) {
      recorder.collectionChanged(
          kind,
          new Recorder.Written(session, owner, kind.persister.getIdentifier(owner, session)),
          plural,
          existed ? plural.before(collection, session) : EntityKind.NOT_LOADED,
          plural.read(exists ? collection : null, session));
    }
  }

  private void ifAudited(EntityPersister persister, Consumer<EntityKind> work) {
    EntityKind kind = model.of(persister);
    if (kind.audited) {
      work.accept(kind);
    }
  }

  private static Recorder.Written row(Object event, Object entity, Object id) {
    try {
      Object session = SESSION.invoke(event);
      return new Recorder.Written(
          session == null
              ? StatelessSessions.lastToWrite()
              : (SharedSessionContractImplementor) session,
          entity,
          id);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Method sessionGetter() {
    try {
      return org.hibernate.event.spi.AbstractEvent.class.getMethod("getSession");
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("This version of Hibernate is not supported.", e);
    }
  }
}
