package dev.auditlog.internal.keys;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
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
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Destroys a person's or a tenant's data keys, and moves the others to a new master key.
 * Thread-safe.
 */
public final class KeyAdministration {
  private static final int BATCH = 200;
  private static final int KEYS_A_RECORD = 5000;

  private final MaintenanceContext context;
  private final MasterKeys masters;
  private final Keyring keyring;
  private final KeyUpkeep upkeep;
  private final HoldIndex holds;

  public KeyAdministration(
      MaintenanceContext context,
      MasterKeys masters,
      Keyring keyring,
      KeyUpkeep upkeep,
      HoldIndex holds) {
    this.context = context;
    this.masters = masters;
    this.keyring = keyring;
    this.upkeep = upkeep;
    this.holds = holds;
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
                  "person",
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
    upkeep.destroyLateKeys(List.of(owner));
    return store.read(
        tables ->
            tables
                .entries()
                .count(Condition.all(tenant, PersonalField.anyPlainOf(owner.person()))));
  }

  /** Destroys all keys of a tenant, and records that so many of its entries were removed. */
  public void deleteTenant(String tenant, long entries) {
    AtomicBoolean more = new AtomicBoolean(true);
    for (long counted = entries; more.get(); counted = 0) {
      long count = counted;
      context
          .sealer()
          .perform(
              history -> {
                refuseIfHeld(history, "tenant", Condition.is(Column.TENANT, tenant));
                List<WrappedKey> live =
                    context.store().read(tables -> tables.keys().ofTenant(tenant));
                more.set(live.size() > KEYS_A_RECORD);
                List<UUID> ids = live.stream().limit(KEYS_A_RECORD).map(WrappedKey::id).toList();
                return Optional.of(
                    new Sealer.Operation(
                        HistoryEvent.tenantDeletion(tenant, count, ids),
                        tables -> tables.keys().destroy(ids)));
              });
    }
  }

  /** Throws if a hold covers one of the entries of a person or a tenant. */
  public void refuseIfHeld(History history, String whose, Condition theirs) {
    holds
        .covering(history, theirs)
        .ifPresent(
            name -> {
              throw new InvalidArgumentException(
                  "The hold '"
                      + name
                      + "' covers entries of this "
                      + whose
                      + ", so nothing was erased. Release it first.");
            });
  }

  public long rewrap() {
    requireEncryption("rewrapKeys moves data keys to a new master key");
    Require.that(
        masters.canWrap(),
        "rewrapKeys needs the master key to move to. Build the logger with encrypt(...).");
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
            + ", so nothing was done. Build it with encrypt(...) or decryptWith(...); entries stored in plain stay so until they expire.");
  }
}
