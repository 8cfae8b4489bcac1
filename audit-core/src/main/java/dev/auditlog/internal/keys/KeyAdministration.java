package dev.auditlog.internal.keys;

import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.WrappedKey;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Destroys a person's data keys, and moves the others to a new master key. Thread-safe. */
public final class KeyAdministration {
  private static final int BATCH = 200;

  private final MaintenanceContext context;
  private final MasterKeys masters;
  private final Keyring keyring;

  public KeyAdministration(MaintenanceContext context, MasterKeys masters, Keyring keyring) {
    this.context = context;
    this.masters = masters;
    this.keyring = keyring;
  }

  /** Returns how many entries still hold something of the person's in plain. */
  public long forget(KeyOwner owner) {
    requireEncryption("forget erases by destroying keys");
    AuditStore store = context.store();
    Condition tenant = Condition.is(Column.TENANT, owner.tenant());
    context
        .sealer()
        .perform(
            history -> {
              refuseIfHeld(
                  history,
                  Condition.all(
                      tenant,
                      Condition.any(
                          Condition.is(Column.ACTOR_ID, owner.person()),
                          Condition.is(Column.SUBJECT, owner.person()))));
              // One that is only in a journal gets a row now, so that the replay finds it
              // destroyed.
              List<WrappedKey> unstored = keyring.unstored(owner).stream().toList();
              List<UUID> ids =
                  Stream.concat(
                          store.read(tables -> tables.keys().ownedBy(List.of(owner))).stream(),
                          unstored.stream())
                      .map(WrappedKey::id)
                      .distinct()
                      .toList();
              keyring.discard(owner, ids);
              return Optional.of(
                  new Sealer.Operation(
                      HistoryEvent.forget(owner, ids),
                      tables -> {
                        tables.keys().insert(unstored);
                        tables.keys().destroy(ids);
                      }));
            });
    destroyLateKeys(List.of(owner));
    return store.read(
        tables ->
            tables
                .entries()
                .count(Condition.all(tenant, PersonalField.anyPlainOf(owner.person()))));
  }

  /**
   * Destroys the keys that were made before their owner was forgotten, but were then still in a
   * journal or an open transaction.
   */
  public void destroyLateKeys() {
    if (!masters.isEmpty()) {
      destroyLateKeys(context.tracker().history().forgotten().keySet());
    }
  }

  public long rewrap() {
    requireEncryption("rewrapKeys moves data keys to a new master key");
    context.sealer().extendable();
    long rewrapped = 0;
    for (Optional<String> old = oldMaster(); old.isPresent(); old = oldMaster()) {
      String id = old.get();
      for (List<WrappedKey> keys = wrappedBy(id); !keys.isEmpty(); keys = wrappedBy(id)) {
        List<WrappedKey> moved = keys.stream().map(masters::rewrap).toList();
        rewrapped +=
            Retry.briefly(
                () ->
                    context
                        .store()
                        .transaction(
                            tables -> moved.stream().filter(tables.keys()::rewrap).count()));
      }
    }
    context.sealer().record(HistoryEvent.rewrap(masters.currentId(), rewrapped));
    return rewrapped;
  }

  private void destroyLateKeys(Collection<KeyOwner> owners) {
    if (owners.isEmpty()) {
      return;
    }
    History known = context.tracker().known().history();
    context.store().read(tables -> tables.keys().ownedBy(owners)).stream()
        // Opening a key proves its owner and its epoch, which SQL could otherwise choose.
        .filter(key -> known.isErased(key) && masters.opens(key))
        .collect(
            Collectors.groupingBy(
                WrappedKey::owner, Collectors.mapping(WrappedKey::id, Collectors.toList())))
        .forEach(
            (owner, ids) ->
                context
                    .sealer()
                    .perform(
                        history ->
                            Optional.of(
                                new Sealer.Operation(
                                    HistoryEvent.forgetLate(owner, ids),
                                    tables -> tables.keys().destroy(ids)))));
  }

  private void refuseIfHeld(History history, Condition theirs) {
    for (History.Held hold : history.holds().values()) {
      Require.that(
          RowOrder.oldest(context.store(), Condition.all(theirs, hold.filter())).isEmpty(),
          "The hold '"
              + hold.name()
              + "' covers entries of this person, so nothing was erased. Release it first.");
    }
  }

  private Optional<String> oldMaster() {
    return context.store().read(tables -> tables.keys().masterKeyIds()).stream()
        .filter(id -> !id.equals(masters.currentId()))
        .findAny();
  }

  private List<WrappedKey> wrappedBy(String masterKeyId) {
    return context.store().read(tables -> tables.keys().wrappedBy(masterKeyId, BATCH));
  }

  private void requireEncryption(String why) {
    Require.that(
        !masters.isEmpty(),
        "This logger encrypts nothing, and "
            + why
            + ", so nothing was done. Build it with encrypt(...); entries stored in plain stay so until they expire.");
  }
}
