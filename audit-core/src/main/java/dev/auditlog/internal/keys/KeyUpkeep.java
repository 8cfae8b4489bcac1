package dev.auditlog.internal.keys;

import dev.auditlog.ledger.internal.history.Erasures;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.WrappedKey;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the key table in step with the rows and with the history, unasked. Thread-safe. */
public final class KeyUpkeep {
  /** How many of all who were ever forgotten one round looks up. */
  private static final int SLICE = 32;

  private final MaintenanceContext context;
  private final AuditStore store;
  private final MasterKeys masters;
  private final RecentKeys recent;
  private @Nullable Iterator<KeyOwner> turn;

  public KeyUpkeep(MaintenanceContext context, MasterKeys masters, Keyring keyring) {
    this.context = context;
    this.store = context.store();
    this.masters = masters;
    this.recent = keyring.recent();
  }

  /**
   * Puts back the keys that rows were just written with, if the database has lost them to a restore
   * or a failover. A destroyed key keeps its row, and so stays destroyed.
   */
  public void restoreUsedKeys() {
    recent.checkUsed(
        used -> {
          Set<UUID> live =
              store
                  .read(tables -> tables.keys().find(used.stream().map(WrappedKey::id).toList()))
                  .stream()
                  .map(WrappedKey::id)
                  .collect(Collectors.toSet());
          Erasures erasures = context.tracker().known().history().erasures();
          List<WrappedKey> lost =
              used.stream()
                  .filter(
                      key ->
                          !live.contains(key.id())
                              && !erasures.destroyedKeys().containsKey(key.id()))
                  .toList();
          if (!lost.isEmpty()) {
            store.transaction(
                tables -> {
                  tables.keys().insert(lost);
                  return true;
                });
          }
        });
  }

  /**
   * Destroys the keys that were made before their owner was forgotten, but were then still in a
   * journal or an open transaction. It looks for those that this process made. In case their maker
   * has died, it also looks up a few of the forgotten in turn.
   */
  public void destroyLateKeys() {
    if (!masters.isEmpty()) {
      Erasures erasures = context.tracker().history().erasures();
      Set<KeyOwner> owners = nextSlice(erasures.forgotten().keySet());
      recent.made().stream()
          .filter(key -> erasures.covers(key) && !erasures.destroyedKeys().containsKey(key.id()))
          .forEach(key -> owners.add(key.owner()));
      destroyLateKeys(owners);
    }
  }

  /** As {@link #destroyLateKeys()}, for everyone. A journal can bring any key. */
  public void destroyAllLateKeys() {
    if (!masters.isEmpty()) {
      destroyLateKeys(context.tracker().history().erasures().forgotten().keySet());
    }
  }

  void destroyLateKeys(Collection<KeyOwner> owners) {
    if (owners.isEmpty()) {
      return;
    }
    Erasures known = context.tracker().known().history().erasures();
    List<WrappedKey> keys =
        store.read(
            tables ->
                Stream.concat(
                        tables
                            .keys()
                            .ownedBy(
                                owners.stream()
                                    .filter(owner -> !Erasures.isWholeTenant(owner))
                                    .toList())
                            .stream(),
                        owners.stream()
                            .filter(Erasures::isWholeTenant)
                            .flatMap(owner -> tables.keys().ofTenant(owner.tenant()).stream()))
                    .toList());
    keys.stream()
        // Opening a key proves its owner and its epoch, which SQL could otherwise choose.
        .filter(key -> known.covers(key) && masters.opens(key))
        .collect(Collectors.groupingBy(WrappedKey::owner))
        .forEach(this::destroy);
  }

  private void destroy(KeyOwner owner, List<WrappedKey> keys) {
    context
        .sealer()
        .perform(
            history -> {
              List<UUID> ids =
                  keys.stream()
                      .filter(history.erasures()::covers)
                      .map(WrappedKey::id)
                      .distinct()
                      .toList();
              return ids.isEmpty()
                  ? Optional.empty()
                  : Optional.of(
                      new Sealer.Operation(
                          HistoryEvent.forgetLate(owner, ids),
                          tables -> tables.keys().destroy(ids)));
            });
  }

  private synchronized Set<KeyOwner> nextSlice(Set<KeyOwner> forgotten) {
    if (turn == null || !turn.hasNext()) {
      // From a random place at first, or a process that restarts often would never reach the end.
      int first =
          turn == null && forgotten.size() > SLICE
              ? ThreadLocalRandom.current().nextInt(forgotten.size())
              : 0;
      turn = forgotten.stream().skip(first).iterator();
    }
    Set<KeyOwner> slice = new HashSet<>();
    while (slice.size() < SLICE && turn.hasNext()) {
      slice.add(turn.next());
    }
    return slice;
  }
}
