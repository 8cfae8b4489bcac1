package dev.auditlog.it.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** What should be in the log, kept in plain collections. */
final class Model {
  /** By name, the actor whom each hold covers. */
  final Map<String, String> holds = new HashMap<>();

  final Set<UUID> archived = ConcurrentHashMap.newKeySet();

  private final Map<UUID, AuditEntry> acknowledged = new HashMap<>();
  private final Set<UUID> stored = new HashSet<>();
  private final Map<UUID, Integer> journalled = new HashMap<>();
  private final Set<UUID> mayBeErased = new HashSet<>();
  private final Set<UUID> mayBeDeleted = new HashSet<>();
  private final Map<Settings, Instant> lastSeen = new HashMap<>();
  private int purged;

  /** What a backup holds. */
  record Copy(Set<UUID> stored, List<Settings> running) {}

  void stored(AuditEntry entry) {
    acknowledged.put(entry.id(), entry);
    stored.add(entry.id());
  }

  void journalled(AuditEntry entry, int node) {
    acknowledged.put(entry.id(), entry);
    journalled.put(entry.id(), node);
  }

  void replayed(int node) {
    journalled.entrySet().removeIf(each -> each.getValue() == node && stored.add(each.getKey()));
  }

  void seen(Settings settings, Instant now) {
    lastSeen.put(settings, now);
  }

  void mayErase(Predicate<AuditEntry> entries) {
    acknowledged.values().stream().filter(entries).forEach(entry -> mayBeErased.add(entry.id()));
  }

  void deleted(String tenant) {
    mayErase(entry -> tenant.equals(entry.tenant()));
    stored.stream()
        .filter(id -> tenant.equals(acknowledged.get(id).tenant()))
        .forEach(mayBeDeleted::add);
  }

  boolean isHeld(Predicate<AuditEntry> entries) {
    return stored.stream().map(acknowledged::get).filter(entries).anyMatch(this::isHeld);
  }

  Copy copy(Instant now) {
    return new Copy(
        Set.copyOf(stored),
        lastSeen.keySet().stream().filter(settings -> lastSeen.get(settings).equals(now)).toList());
  }

  /** However old the backup is, the settings that were in use then count for half a day more. */
  void restore(Copy copy, Instant now) {
    stored.clear();
    stored.addAll(copy.stored);
    mayBeDeleted.clear();
    lastSeen.clear();
    copy.running.forEach(settings -> seen(settings, now.minus(Duration.ofHours(12))));
  }

  /**
   * Checks that something accounts for each entry that is no longer among these, and that there are
   * no others.
   */
  void checkPresent(Set<UUID> present, Instant now) {
    assertThat(stored).as("the entries that should be stored").containsAll(present);
    List<Settings> inUse =
        lastSeen.keySet().stream()
            .filter(settings -> lastSeen.get(settings).plus(Duration.ofDays(1)).isAfter(now))
            .toList();
    for (UUID id : Set.copyOf(stored)) {
      AuditEntry entry = acknowledged.get(id);
      if (!present.contains(id) && stored.remove(id) && !mayBeDeleted.contains(id)) {
        purged++;
        assertThat(isHeld(entry)).as("%s went under a hold", entry).isFalse();
        assertThat(inUse)
            .as("the settings under which %s went", entry)
            .isNotEmpty()
            .allMatch(settings -> settings.expires(entry, now));
        assertThat(archived.contains(id) || inUse.stream().noneMatch(Settings::archives))
            .as("%s was archived", entry)
            .isTrue();
      }
    }
  }

  void checkReadable(List<AuditEntry> read) {
    assertThat(read).extracting(AuditEntry::id).containsExactlyInAnyOrderElementsOf(stored);
    for (AuditEntry entry : read) {
      if (entry.erased().isEmpty() || !mayBeErased.contains(entry.id())) {
        assertThat(entry).isEqualTo(acknowledged.get(entry.id()));
      }
    }
  }

  void checkNothingIsOverdue(Settings settings, Instant now) {
    assertThat(journalled).isEmpty();
    assertThat(stored.stream().map(acknowledged::get))
        .noneMatch(entry -> settings.expires(entry, now) && !isHeld(entry));
  }

  int purged() {
    return purged;
  }

  private boolean isHeld(AuditEntry entry) {
    return holds.containsValue(entry.actorId());
  }
}
