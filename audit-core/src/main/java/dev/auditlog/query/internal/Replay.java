package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.entry.internal.FieldChange;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.error.internal.Require;
import dev.auditlog.query.ResourceState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Follows one resource through its entries, oldest first. Serves one thread, once. */
final class Replay {
  /**
   * Changes alone cannot tell a creation from an update that only adds fields, or a deletion from
   * one that empties a map.
   */
  private static final Pattern UPDATE =
      Pattern.compile(
          "(?:update|edit|modify|patch|change) .*(?<!ed)|(?:.* )?(?:updated?|changed?|edit|edited|modify|modified|patch|patched)");

  private static final Pattern CREATION = Pattern.compile("(?:create|add|insert) .*");
  private static final int MOST_AHEAD_OF_CREATION = 50;

  /**
   * Entries of the first instant that are no creation. Ids from a source do not keep the order
   * within one.
   */
  private final List<AuditEntry> early = new ArrayList<>();

  private PatchedJson state = new PatchedJson();
  private Optional<String> tenant = Optional.empty();
  private boolean started;
  private boolean deleted;
  private boolean complete;

  void add(AuditEntry entry) {
    if (entry.changesJson() == null && !isPartial(entry) && !isNamedDeletion(entry)) {
      return;
    }
    boolean sameInstant = early.isEmpty() || early.get(0).occurredAt().equals(entry.occurredAt());
    if (!started && sameInstant && isWhole(entry, changesOf(entry), Change.Op.ADD)) {
      apply(entry);
      applyEarly();
    } else if (!started && sameInstant && early.size() < MOST_AHEAD_OF_CREATION) {
      early.add(entry);
    } else {
      applyEarly();
      apply(entry);
    }
  }

  Optional<ResourceState> result() {
    applyEarly();
    return started
        ? Optional.of(new ReplayedState(deleted ? "{}" : state.json(), deleted, complete))
        : Optional.empty();
  }

  private void applyEarly() {
    early.forEach(this::apply);
    early.clear();
  }

  private void apply(AuditEntry entry) {
    Require.that(
        !started || tenant.equals(Optional.ofNullable(entry.tenant())),
        "stateAt found this resource in several tenants. Narrow the query to one.");
    List<Change> changes = changesOf(entry);
    if ((!started || deleted) && isWhole(entry, changes, Change.Op.ADD)) {
      state = new PatchedJson();
      complete = true;
    } else if (deleted && state.isEmpty() && !changes.isEmpty()) {
      complete = false;
    }
    for (Change change : changes) {
      complete &= state.apply(change);
    }
    complete &= !isPartial(entry);
    // A deletion that only sets a flag leaves the state, for the entry that takes it back.
    deleted =
        isNamedDeletion(entry) || (isWhole(entry, changes, Change.Op.REMOVE) && state.isEmpty());
    started = true;
    tenant = Optional.ofNullable(entry.tenant());
  }

  private static List<Change> changesOf(AuditEntry entry) {
    return entry.changesJson() == null
        ? List.of()
        : FieldChange.listOf(JsonTree.parseSpelled(entry.changesJson()));
  }

  private static boolean isPartial(AuditEntry entry) {
    return entry.truncated().contains("changes") || entry.erased().contains("changes");
  }

  private static boolean isNamedDeletion(AuditEntry entry) {
    return entry.action().equalsIgnoreCase(entry.resourceType() + ".deleted");
  }

  /** Whether these are the changes that comparing with null gives. */
  private static boolean isWhole(AuditEntry entry, List<Change> changes, Change.Op op) {
    String words =
        entry
            .action()
            .replaceAll("(?<=[a-z])(?=[A-Z])|[^A-Za-z]+", " ")
            .strip()
            .toLowerCase(Locale.ROOT);
    return !changes.isEmpty()
        && changes.stream()
            .allMatch(change -> change.op() == op && change.path().lastIndexOf('/') <= 0)
        && (CREATION.matcher(words).matches() || !UPDATE.matcher(words).matches());
  }
}
