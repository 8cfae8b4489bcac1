package dev.auditlog.internal.capture.diff;

import dev.auditlog.entry.Change;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.limits.StoredJson;
import dev.auditlog.internal.capture.snapshot.Scalars;
import dev.auditlog.internal.capture.snapshot.Snapshot;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import dev.auditlog.internal.capture.tree.SetOrder;
import dev.auditlog.privacy.Redaction;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds what differs between two values, before anything is masked or cut. Applied in order, as in
 * a JSON Patch, the changes turn the one into the other.
 *
 * <p>Each change gets a rank: at its worst step down from the root, how many siblings had changed
 * before it. Cutting keeps low ranks, so a list with a million changes cannot push out a field.
 */
public final class Diff {
  // Deeper than what is stored, since a change far down has a long path but shallow values.
  private static final int DEPTH = 4 * Limits.JSON_DEPTH;

  private final Redaction redaction;
  private final ChangeList changes;

  private Diff(Redaction redaction) {
    this.redaction = redaction;
    this.changes = new ChangeList(redaction);
  }

  public static StoredJson between(
      @Nullable Object before, @Nullable Object after, Redaction redaction) {
    Diff diff = new Diff(redaction);
    diff.roots(Snapshot.of(before, DEPTH), Snapshot.of(after, DEPTH));
    return diff.changes.capture();
  }

  private void roots(@Nullable Object before, @Nullable Object after) {
    SetOrder.normalize(before);
    SetOrder.normalize(after);
    if ((before == null) == (after == null)) {
      values(LazyPointer.ROOT, before, after, 0, false);
    } else if ((before == null ? after : before) instanceof Node node && node.isObject()) {
      if (node.partial) {
        changes.markIncomplete();
        node.partial = false;
      }
      members(
          LazyPointer.ROOT,
          before == null ? new Node(true) : node,
          after == null ? new Node(true) : node,
          0);
    } else {
      changes.add(
          before == null ? Change.Op.ADD : Change.Op.REMOVE,
          LazyPointer.ROOT,
          before,
          after,
          0,
          false);
    }
  }

  private void values(
      LazyPointer path, @Nullable Object before, @Nullable Object after, int rank, boolean secret) {
    // A secret changes as a whole, since the keys inside it may be secrets too.
    if (!secret
        && before instanceof Node a
        && after instanceof Node b
        && a.isObject() == b.isObject()) {
      if (a.partial || b.partial) {
        changes.markIncomplete();
      }
      if (a.isObject()) {
        members(path, a, b, rank);
      } else if (SetOrder.isSetOfScalars(a) && SetOrder.isSetOfScalars(b)) {
        sets(path, a, b, rank);
      } else {
        items(path, a, b, rank);
      }
    } else if (!same(before, after)) {
      changes.add(Change.Op.REPLACE, path, before, after, rank, secret);
    }
  }

  private void members(LazyPointer path, Node before, Node after, int rank) {
    // What a partial node lacks was not read, which is not the same as absent.
    boolean complete = !before.partial && !after.partial;
    Siblings siblings = new Siblings(rank);
    int shared = 0;
    for (int i = 0; i < before.size() && siblings.haveRoom(); i++) {
      String name = before.name(i);
      Object old = before.value(i);
      int at = after.indexOf(name, i);
      if (at >= 0) {
        shared++;
        if (old instanceof Node || !same(old, after.value(at))) {
          values(path.child(name), old, after.value(at), siblings.rank(), redaction.masks(name));
        }
      } else if (complete) {
        changes.add(
            Change.Op.REMOVE, path.child(name), old, null, siblings.rank(), redaction.masks(name));
      }
    }
    for (int i = 0;
        complete && shared < after.size() && i < after.size() && siblings.haveRoom();
        i++) {
      String name = after.name(i);
      if (before.indexOf(name, i) < 0) {
        changes.add(
            Change.Op.ADD,
            path.child(name),
            null,
            after.value(i),
            siblings.rank(),
            redaction.masks(name));
      }
    }
  }

  private void items(LazyPointer path, Node before, Node after, int rank) {
    boolean complete = !before.partial && !after.partial;
    int start = 0;
    int beforeEnd = before.size();
    int afterEnd = after.size();
    if (complete && beforeEnd != afterEnd) {
      // Setting aside equal ends makes an insertion one change, and not one for each later item.
      while (start < Math.min(beforeEnd, afterEnd)
          && same(before.value(start), after.value(start))) {
        start++;
      }
      while (start < Math.min(beforeEnd, afterEnd)
          && same(before.value(beforeEnd - 1), after.value(afterEnd - 1))) {
        beforeEnd--;
        afterEnd--;
      }
    }
    Siblings siblings = new Siblings(rank);
    int paired = Math.min(beforeEnd, afterEnd);
    for (int i = start; i < paired && siblings.haveRoom(); i++) {
      if (before.value(i) instanceof Node || !same(before.value(i), after.value(i))) {
        values(path.child(i), before.value(i), after.value(i), siblings.rank(), false);
      }
    }
    // From the back, so that each path is the item's index in the old list.
    for (int i = beforeEnd - 1; complete && i >= paired && siblings.haveRoom(); i--) {
      changes.add(Change.Op.REMOVE, path.child(i), before.value(i), null, siblings.rank(), false);
    }
    for (int i = paired; complete && i < afterEnd && siblings.haveRoom(); i++) {
      changes.add(Change.Op.ADD, path.child(i), null, after.value(i), siblings.rank(), false);
    }
  }

  private void sets(LazyPointer path, Node before, Node after, int rank) {
    Siblings siblings = new Siblings(rank);
    int i = 0;
    int j = 0;
    while ((i < before.size() || j < after.size()) && siblings.haveRoom()) {
      int order =
          i == before.size()
              ? 1
              : j == after.size()
                  ? -1
                  : same(before.value(i), after.value(j))
                      ? 0
                      : SetOrder.compare(before.value(i), after.value(j));
      if (order < 0) {
        changes.add(Change.Op.REMOVE, path.child(j), before.value(i), null, siblings.rank(), false);
      } else if (order > 0) {
        changes.add(Change.Op.ADD, path.child(j), null, after.value(j), siblings.rank(), false);
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
  }

  private boolean same(@Nullable Object a, @Nullable Object b) {
    if (a instanceof String text) {
      return text.equals(b);
    } else if (a instanceof Number x && b instanceof Number y) {
      return Scalars.sameNumber(x, y);
    } else if (a instanceof Node x && b instanceof Node y) {
      return sameNodes(x, y);
    } else if (a instanceof Marker marker && !marker.conclusive()) {
      changes.markIncomplete();
    }
    return Objects.equals(a, b);
  }

  private boolean sameNodes(Node a, Node b) {
    if (a.partial || b.partial) {
      changes.markIncomplete();
    }
    if (a.isObject() != b.isObject() || a.size() != b.size()) {
      return false;
    }
    for (int i = 0; i < a.size(); i++) {
      int at = a.isObject() ? b.indexOf(a.name(i), i) : i;
      if (at < 0 || !same(a.value(i), b.value(at))) {
        return false;
      }
    }
    return true;
  }

  /** Counts the children of one node that have changed so far. */
  private final class Siblings {
    private final int parentRank;
    private int seen = changes.size();
    private int changed;

    Siblings(int parentRank) {
      this.parentRank = parentRank;
    }

    /** Asked before each child. */
    boolean haveRoom() {
      if (changes.size() > seen) {
        seen = changes.size();
        changed++;
      }
      // By then the changes are over the limit, and will be marked as cut.
      return changed <= ChangeList.MOST;
    }

    int rank() {
      return Math.max(parentRank, changed);
    }
  }
}
