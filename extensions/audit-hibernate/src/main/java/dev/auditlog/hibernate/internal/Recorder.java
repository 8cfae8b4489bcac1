package dev.auditlog.hibernate.internal;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.hibernate.BulkStatements;
import dev.auditlog.hibernate.internal.model.EntityKind;
import dev.auditlog.hibernate.internal.model.Model;
import dev.auditlog.hibernate.internal.model.Plural;
import dev.auditlog.hibernate.internal.services.WatchedStatements;
import dev.auditlog.privacy.Secret;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hibernate.StatelessSession;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.resource.transaction.spi.TransactionCoordinator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Changeset} for each open transaction of one factory, and adds what Hibernate has
 * written to it. Thread-safe.
 */
public final class Recorder {
  private final Settings settings;
  private final Model model;

  /** Weak on both sides, for a session that is abandoned: its transaction holds the changeset. */
  private final Map<TransactionCoordinator, WeakReference<Changeset>> open =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** What the host chose. */
  public record Settings(
      Supplier<AuditLogger> logger,
      List<String> packages,
      BulkStatements bulk,
      Supplier<AuditContext> context,
      boolean afterCommit) {}

  private Recorder(Settings settings, Model model) {
    this.settings = settings;
    this.model = model;
  }

  public static Recorder attach(SessionFactoryImplementor factory, Settings settings) {
    Recorder recorder = new Recorder(settings, new Model(factory, settings.packages));
    if (recorder.model.audited().findAny().isPresent()) {
      WatchedStatements.watch(
          factory, new BulkWatch(recorder, recorder.model, factory, settings.bulk));
      new Listeners(recorder, recorder.model)
          .appendTo(factory.getEventEngine().getListenerRegistry());
    }
    return recorder;
  }

  public Set<String> types() {
    return model.audited().map(EntityKind::type).collect(Collectors.toUnmodifiableSet());
  }

  public List<AuditEntry> pending(SharedSessionContractImplementor session) {
    return find(session).map(Changeset::preview).orElse(List.of());
  }

  void created(EntityKind kind, Written row, Object[] state) {
    Changeset changeset = changeset(row.session);
    Object id = kind.id(row.id, row.session);
    @Nullable Object[] values = kind.read(id, state, row.session);
    if (row.session instanceof StatelessSession) {
      kind.readCollections(row.entity, values, row.session);
    } else {
      kind.collections()
          .values()
          .forEach(plural -> values[plural.slot] = plural.read(null, row.session));
    }
    Changeset.Key key = new Changeset.Key(kind, id.toString());
    EntityChange change = changeset.get(key);
    if (change == null) {
      change = new EntityChange(kind, key.id(), null, values, changeset.context());
      changeset.put(key, change);
    } else {
      change.createAgain(values);
    }
    finish(changeset, change, row, null);
  }

  /** With no old state, the entity was detached or the session is stateless. */
  void updated(EntityKind kind, Written row, Object @Nullable [] oldState, Object[] state) {
    Changeset changeset = changeset(row.session);
    Object id = kind.id(row.id, row.session);
    @Nullable Object[] old = kind.read(id, oldState, row.session);
    @Nullable Object[] values = kind.read(id, state, row.session);
    EntityChange change = changeOf(changeset, kind, old, oldState == null);
    for (int slot = 1; slot < values.length; slot++) {
      if (isSameSecret(old[slot], values[slot])) {
        // A LOB is known by its object, which is another after each load.
        change.keep(slot, old[slot]);
      } else if (kind.isUpdated(slot) && !EntityChange.isUnknown(values[slot])) {
        // An equal value is kept once.
        change.set(
            slot, old[slot], Objects.equals(old[slot], values[slot]) ? old[slot] : values[slot]);
      } else if (oldState == null && !EntityChange.isUnknown(values[slot])) {
        change.set(slot, values[slot], values[slot]);
      }
    }
    if (row.session instanceof StatelessSession) {
      kind.readCollections(row.entity, values, row.session);
      kind.collections()
          .values()
          .forEach(plural -> change.set(plural.slot, EntityKind.NOT_LOADED, values[plural.slot]));
    }
    finish(changeset, change, row, oldState);
  }

  void deleted(EntityKind kind, Written row, Object @Nullable [] state) {
    Changeset changeset = changeset(row.session);
    // A stateless session has only the caller's copy, which the database may not agree with.
    @Nullable Object[] last =
        kind.read(
            kind.id(row.id, row.session),
            state == null ? kind.persister.getValues(row.entity) : state,
            row.session);
    EntityChange change = changeOf(changeset, kind, last, state == null);
    change.delete();
    finish(changeset, change, row, state);
  }

  void collectionChanged(
      EntityKind kind, Written owner, Plural plural, Object old, Object content) {
    Changeset changeset = changeset(owner.session);
    Object id = kind.id(owner.id, owner.session);
    EntityChange known = changeset.get(new Changeset.Key(kind, id.toString()));
    EntityChange change =
        known != null
            ? known
            : changeOf(
                changeset,
                kind,
                kind.read(id, kind.persister.getValues(owner.entity), owner.session),
                false);
    change.set(plural.slot, old, content);
    finish(changeset, change, owner, null);
  }

  /** A row that Hibernate has written. */
  record Written(SharedSessionContractImplementor session, Object entity, Object id) {}

  Optional<Changeset> find(SharedSessionContractImplementor session) {
    return Optional.ofNullable(open.get(session.getTransactionCoordinator()))
        .map(WeakReference::get);
  }

  Changeset changeset(SharedSessionContractImplementor session) {
    return find(session)
        .orElseGet(
            () -> {
              TransactionCoordinator transaction = session.getTransactionCoordinator();
              Changeset changeset =
                  new Changeset(settings, model, session, () -> open.remove(transaction));
              if (session.isTransactionInProgress()) {
                transaction.getLocalSynchronizations().registerSynchronization(changeset);
                open.put(transaction, new WeakReference<>(changeset));
              }
              return changeset;
            });
  }

  private static boolean isSameSecret(@Nullable Object old, @Nullable Object value) {
    return old instanceof Secret before
        && value instanceof Secret after
        && before.reveal().equals(after.reveal());
  }

  /** The entity's change, which begins with these values if it is new. */
  private static EntityChange changeOf(
      Changeset changeset, EntityKind kind, @Nullable Object[] first, boolean unknown) {
    Changeset.Key key = new Changeset.Key(kind, String.valueOf(first[0]));
    EntityChange change = changeset.get(key);
    if (change == null) {
      change = new EntityChange(kind, key.id(), first, first.clone(), changeset.context());
      changeset.put(key, change);
      if (unknown) {
        change.markEarlierUnknown();
      }
    }
    return change;
  }

  private static void finish(
      Changeset changeset, EntityChange change, Written row, Object @Nullable [] oldState) {
    change.actedBy(changeset.context());
    changeset.ancestry.add(change, row.entity, oldState, row.session);
    changeset.changed();
  }
}
