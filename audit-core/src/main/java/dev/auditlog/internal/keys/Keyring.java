package dev.auditlog.internal.keys;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.internal.support.BoundedCache;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.history.Damage;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.privacy.internal.Gcm;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Tables;
import dev.auditlog.spi.WrappedKey;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds, makes and caches data keys. Thread-safe.
 *
 * <p>A new key goes to the store with the rows that use it, until one of those writes is known to
 * have committed; so a rollback or an outage cannot part a row from its key. A person may have
 * several keys, so no two threads or nodes have to agree on one.
 */
public final class Keyring {
  private static final int CACHED_KEYS = 10_000;

  private final AuditStore store;
  private final MasterKeys masters;
  private final LedgerTracker tracker;
  private final BoundedCache<UUID, DataKey> byId = new BoundedCache<>(CACHED_KEYS);
  private final BoundedCache<KeyOwner, DataKey> byOwner = new BoundedCache<>(CACHED_KEYS);
  private final RecentKeys recent = new RecentKeys();

  /** A key to encrypt with, and whether it must be inserted together with the row. */
  public record InUse(DataKey key, boolean travels) {}

  /** Keys to encrypt with, and the master key's fault if some owner has none. */
  public record Issued(Map<KeyOwner, InUse> keys, @Nullable AuditException fault) {}

  /** The keys that were found, and the history that says which of the others were destroyed. */
  public record Found(Map<UUID, DataKey> keys, History history) {}

  public Keyring(AuditStore store, MasterKeys masters, LedgerTracker tracker) {
    this.store = store;
    this.masters = masters;
    this.tracker = tracker;
  }

  RecentKeys recent() {
    return recent;
  }

  /**
   * A key for each owner. With the store away, it makes a key wherever none is cached. Once the
   * master key has failed it is not called again, and the owners that needed it are left out.
   *
   * @param moved called for each key that the master key has made or opened, as that may take long
   */
  public Issued forWriting(Set<KeyOwner> owners, boolean askStore, Runnable moved) {
    Map<KeyOwner, InUse> keys = new HashMap<>();
    Set<KeyOwner> missing = fromCache(owners, key -> !askStore || isFresh(key), keys);
    Map<KeyOwner, List<WrappedKey>> stored = Map.of();
    if (askStore && !missing.isEmpty()) {
      History history = tracker.history();
      stored = byOwner(store.read(tables -> tables.keys().ownedBy(missing)), history);
    }
    AuditException fault = null;
    for (KeyOwner owner : missing) {
      List<WrappedKey> candidates = stored.getOrDefault(owner, List.of());
      try {
        if (fault == null
            || candidates.stream().limit(1).anyMatch(key -> byId.get(key.id()) != null)) {
          InUse use = openOrMake(owner, candidates);
          if (!use.travels()) {
            use.key().seenStored();
          }
          byOwner.put(owner, use.key());
          keys.put(owner, use);
          moved.run();
        }
      } catch (AuditException e) {
        fault = e;
      }
    }
    return new Issued(keys, fault);
  }

  /**
   * A key for each owner, within the host's transaction. What is found or made there may yet be
   * rolled back, so no other write gets it; and it gets no key that another write is still
   * inserting, since the two would then wait for each other.
   */
  public Map<KeyOwner, InUse> forWritingIn(Tables host, Set<KeyOwner> owners) {
    Map<KeyOwner, InUse> keys = new HashMap<>();
    Set<KeyOwner> missing = fromCache(owners, key -> key.isStored() && isFresh(key), keys);
    if (!missing.isEmpty()) {
      Map<KeyOwner, List<WrappedKey>> stored =
          byOwner(host.keys().ownedBy(missing), tracker.known().history());
      missing.forEach(
          owner -> keys.put(owner, openOrMake(owner, stored.getOrDefault(owner, List.of()))));
    }
    keys.values().stream()
        .filter(use -> use.key().isStored())
        .forEach(use -> recent.used(use.key().wrapped()));
    return keys;
  }

  /** Notes that rows with these keys are committed. */
  public void stored(Collection<WrappedKey> keys) {
    for (WrappedKey key : keys) {
      recent.used(key);
      DataKey cached = byOwner.get(key.owner());
      if (cached != null && !cached.isStored() && cached.wrapped().id().equals(key.id())) {
        cached.seenStored();
      }
    }
  }

  /** The owner's key that this process has made but not yet seen stored. */
  public Optional<WrappedKey> unstored(KeyOwner owner) {
    return Optional.ofNullable(byOwner.get(owner))
        .filter(key -> !key.isStored())
        .map(DataKey::wrapped);
  }

  /** Drops destroyed keys from memory. */
  public void discard(KeyOwner owner, Collection<UUID> ids) {
    byOwner.remove(owner);
    ids.forEach(byId::remove);
  }

  /** These keys, by one query at most, through the host's transaction if there is one. */
  public Found forReading(Set<UUID> ids, @Nullable Tables host) {
    Map<UUID, DataKey> keys = new HashMap<>();
    Set<UUID> missing = new HashSet<>();
    Map<UUID, KeyOwner> destroyed = tracker.known().history().erasures().destroyedKeys();
    for (UUID id : ids) {
      DataKey key = byId.get(id);
      if (destroyed.containsKey(id)) {
        byId.remove(id);
      } else if (key != null && isFresh(key)) {
        keys.put(id, key);
      } else {
        missing.add(id);
      }
    }
    if (!missing.isEmpty()) {
      for (WrappedKey wrapped :
          host != null
              ? host.keys().find(missing)
              : store.read(tables -> tables.keys().find(missing))) {
        open(wrapped)
            .ifPresent(
                key -> {
                  if (host == null) {
                    key.seenStored();
                  }
                  keys.put(wrapped.id(), key);
                });
      }
    }
    // Read last: a key that was gone above was destroyed by a record that is there by now.
    return new Found(keys, history(host));
  }

  /** The history, read again if that needs no connection beside the host's. */
  public History history(@Nullable Tables host) {
    return host == null ? tracker.history() : tracker.known().history();
  }

  /** The damage that was acknowledged when the history was last read. */
  public Damage knownDamage() {
    return tracker.known().history().damage();
  }

  /** With the history in doubt, only a key's row can tell that it was not destroyed. */
  private boolean isFresh(DataKey key) {
    return key.isFresh() && !tracker.isInDoubt();
  }

  private Set<KeyOwner> fromCache(
      Set<KeyOwner> owners, Predicate<DataKey> fit, Map<KeyOwner, InUse> into) {
    History history = tracker.known().history();
    Set<KeyOwner> missing = new HashSet<>();
    for (KeyOwner owner : owners) {
      DataKey key = byOwner.get(owner);
      if (key != null && fit.test(key) && !history.erasures().covers(key.wrapped())) {
        into.put(owner, new InUse(key, !key.isStored()));
      } else {
        missing.add(owner);
      }
    }
    return missing;
  }

  private static Map<KeyOwner, List<WrappedKey>> byOwner(List<WrappedKey> stored, History history) {
    return stored.stream()
        .filter(key -> !history.erasures().covers(key))
        .collect(Collectors.groupingBy(WrappedKey::owner));
  }

  private InUse openOrMake(KeyOwner owner, List<WrappedKey> stored) {
    for (WrappedKey wrapped : stored) {
      try {
        return new InUse(unwrap(wrapped), false);
      } catch (KeyMissingException ignored) {
        // Reads report it. A write is better served by a new key than by an error.
      }
    }
    return new InUse(make(owner), true);
  }

  /**
   * A key that is filed under someone else does not open. Once that is acknowledged, it is as good
   * as gone.
   */
  private Optional<DataKey> open(WrappedKey wrapped) {
    try {
      return Optional.of(unwrap(wrapped));
    } catch (KeyMissingException e) {
      if (knownDamage().keys().contains(wrapped.id())) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private DataKey unwrap(WrappedKey wrapped) {
    DataKey key = byId.get(wrapped.id());
    if (key == null || !key.wrapped().owner().equals(wrapped.owner())) {
      key = new DataKey(wrapped, masters.unwrap(wrapped));
      byId.put(wrapped.id(), key);
    } else if (!key.wrapped().masterKeyId().equals(wrapped.masterKeyId())
        && key.wrapped().epoch() == wrapped.epoch()) {
      key.storedAs(wrapped);
    }
    return key;
  }

  private DataKey make(KeyOwner owner) {
    // A history in doubt may lack an erasure that this key follows, and must not be taken to
    // precede.
    long epoch = tracker.isInDoubt() ? Long.MAX_VALUE : tracker.known().history().size();
    byte[] secret = Bytes.random(Gcm.KEY_LENGTH);
    DataKey key =
        new DataKey(masters.wrap(EntryIds.next(Instant.now()), owner, epoch, secret), secret);
    byId.put(key.wrapped().id(), key);
    recent.made(key.wrapped());
    return key;
  }
}
