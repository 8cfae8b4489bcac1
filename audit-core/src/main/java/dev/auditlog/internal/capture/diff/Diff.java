package dev.auditlog.internal.capture.diff;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.Change;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.limits.StoredJson;
import dev.auditlog.internal.capture.masking.Masking;
import dev.auditlog.internal.capture.snapshot.BeanShape;
import dev.auditlog.internal.capture.snapshot.SetOrder;
import dev.auditlog.internal.capture.snapshot.Snapshot;
import dev.auditlog.internal.capture.tree.Concealed;
import dev.auditlog.internal.capture.tree.Node;
import dev.auditlog.privacy.internal.secrets.Secrecy;
import java.util.Map;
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

  private static final String TYPE = "@type";

  private final Masking masking;
  private final ChangeList changes;
  private final Equality equality;

  private Diff(Masking masking, boolean alike) {
    this.masking = masking;
    this.changes = new ChangeList(masking);
    this.equality = new Equality(masking, alike, changes::markIncomplete);
  }

  public static StoredJson between(
      @Nullable Object before, @Nullable Object after, Masking masking) {
    boolean alike = areAlike(before, after);
    Diff diff = new Diff(masking, alike);
    diff.roots(
        alike ? Snapshot.ofState(before, DEPTH, masking) : Snapshot.of(before, DEPTH, masking),
        alike ? Snapshot.ofState(after, DEPTH, masking) : Snapshot.of(after, DEPTH, masking));
    return diff.changes.capture();
  }

  /** An entity and a form for it are not. Then classes and hidden fields differ with no change. */
  private static boolean areAlike(@Nullable Object before, @Nullable Object after) {
    return before == null
        || after == null
        || before.getClass() == after.getClass()
        || (before instanceof Map && after instanceof Map)
        || (before instanceof Iterable && after instanceof Iterable)
        || BeanShape.areRelated(before.getClass(), after.getClass());
  }

  private void roots(@Nullable Object before, @Nullable Object after) {
    SetOrder.normalize(before);
    SetOrder.normalize(after);
    if ((before == null) == (after == null)) {
      values(LazyPointer.ROOT, before, after, 0, Secrecy.NONE);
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
          Secrecy.NONE);
    }
  }

  private void values(
      LazyPointer path,
      @Nullable Object before,
      @Nullable Object after,
      int rank,
      Secrecy secrecy) {
    // A secret changes as a whole, since the keys inside it may be secrets too.
    if (secrecy == Secrecy.NONE
        && before instanceof Node a
        && after instanceof Node b
        && a.isObject() == b.isObject()) {
      if (a.partial || b.partial) {
        changes.markIncomplete();
      }
      if (equality.differInType(a, b)) {
        changes.add(Change.Op.REPLACE, path, withType(a, b), withType(b, a), rank, secrecy);
      } else if (a.isObject()) {
        members(path, a, b, rank);
      } else if (SetOrder.isSetOfScalars(a) && SetOrder.isSetOfScalars(b)) {
        sets(path, a, b, rank);

      } else {
        items(path, a, b, rank);
      }
    } else if (!equality.same(before, after)) {
      boolean concealed = before instanceof Concealed || after instanceof Concealed;
      changes.add(
          Change.Op.REPLACE, path, before, after, rank, concealed ? Secrecy.ALWAYS : secrecy);
    }
  }

  private Node withType(Node object, Node other) {
    Class<?> type = requireNonNull(equality.typeOf(object));
    boolean namesake =
        type.getSimpleName().equals(requireNonNull(equality.typeOf(other)).getSimpleName());
    Node typed = new Node(true);
    typed.partial = object.partial;
    typed.put(TYPE, namesake ? type.getName() : type.getSimpleName());
    for (int i = 0; i < object.size(); i++) {
      typed.putBeside(object.name(i), object.value(i));
    }
    return typed;
  }

  private void members(LazyPointer path, Node before, Node after, int rank) {
    // What a partial node lacks was not read, which is not the same as absent.
    boolean complete = !before.partial && !after.partial;
    Members members = new Members(path, before, after, rank);
    int shared = 0;
    for (int i = 0; i < before.size() && members.haveRoom(); i++) {
      String name = before.name(i);
      Object old = before.value(i);
      int at = after.indexOf(name, i);
      if (at >= 0) {
        shared++;
        int found = changes.size();
        if (old instanceof Node || !equality.same(old, after.value(at))) {
          values(members.path(name), old, after.value(at), members.rank(), members.secrecy(name));
        }
        if (changes.size() == found && equality.differInOriginal(before, after, name)) {
          changes.add(
              Change.Op.REPLACE,
              members.path(name),
              old,
              after.value(at),
              members.rank(),
              members.secrecy(name));
        }
      } else if (complete) {
        changes.add(
            Change.Op.REMOVE, members.path(name), old, null, members.rank(), members.secrecy(name));
      }
    }
    for (int i = 0;
        complete && shared < after.size() && i < after.size() && members.haveRoom();
        i++) {
      String name = after.name(i);
      if (before.indexOf(name, i) < 0) {
        changes.add(
            Change.Op.ADD,
            members.path(name),
            null,
            after.value(i),
            members.rank(),
            members.secrecy(name));
      }
    }
  }

  private void items(LazyPointer path, Node before, Node after, int rank) {
    ListPairs pairs = new ListPairs(before, after, item -> Objects.hashCode(equality.typeOf(item)));
    Siblings siblings = new Siblings(rank);
    // Past the last pair of lists that were not read to their end, nothing is known.
    int last = before.size();
    while ((before.partial || after.partial)
        && last >= 0
        && (last == before.size() || pairs.partner(last) == ListPairs.NONE)) {
      last--;
    }
    // The list is by now like the new one up to j, and from there like the old one from i.
    int j = 0;
    for (int i = 0; i <= last && siblings.haveRoom(); i++, j++) {
      int gone = i;
      while (i < before.size() && pairs.partner(i) == ListPairs.NONE) {
        i++;
      }
      // From the back, so that a run of removals has the indexes that its items had.
      for (int k = i - 1; k >= gone && siblings.haveRoom(); k--) {
        Object old = before.value(k);
        if (pairs.movedTo(k) != ListPairs.NONE) {
          // An edit must not hide in a move, where a secret would look the same on both sides.
          old = after.value(pairs.movedTo(k));
          item(path, j + k - gone, before.value(k), old, siblings);
        }
        changes.add(
            Change.Op.REMOVE, path.child(j + k - gone), old, null, siblings.rank(), Secrecy.NONE);
      }
      for (int next = i < before.size() ? pairs.partner(i) : after.size();
          j < next && siblings.haveRoom();
          j++) {
        changes.add(
            Change.Op.ADD, path.child(j), null, after.value(j), siblings.rank(), Secrecy.NONE);
      }
      if (i < before.size() && siblings.haveRoom()) {
        item(path, j, before.value(i), after.value(j), siblings);
      }
    }
  }

  private void item(
      LazyPointer list,
      int index,
      @Nullable Object before,
      @Nullable Object after,
      Siblings siblings) {
    if (before instanceof Node || !equality.same(before, after)) {
      values(list.child(index), before, after, siblings.rank(), Secrecy.NONE);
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
                  : equality.same(before.value(i), after.value(j))
                      ? 0
                      : SetOrder.compare(before.value(i), after.value(j));
      if (order < 0) {
        changes.add(
            Change.Op.REMOVE, path.child(j), before.value(i), null, siblings.rank(), Secrecy.NONE);
      } else if (order > 0) {
        changes.add(
            Change.Op.ADD, path.child(j), null, after.value(j), siblings.rank(), Secrecy.NONE);
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
  }

  /** Says where the members of an object are, and how secret. */
  private final class Members extends Siblings {
    private final LazyPointer parent;
    private final Node before;
    private final Node after;
    private @Nullable Secrecy ofPair;

    Members(LazyPointer parent, Node before, Node after, int rank) {
      super(rank);
      this.parent = parent;
      this.before = before;
      this.after = after;
    }

    LazyPointer path(String name) {
      return parent.child(masking.name(name));
    }

    Secrecy secrecy(String name) {
      if (!masking.isPairValue(name)) {
        return masking.of(name);
      }
      ofPair = ofPair == null ? masking.ofPair(before).or(masking.ofPair(after)) : ofPair;
      return masking.of(name).or(ofPair);
    }
  }

  /** Counts the children of one node that have changed so far. */
  private class Siblings {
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
