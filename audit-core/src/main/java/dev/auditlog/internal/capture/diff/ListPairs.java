package dev.auditlog.internal.capture.diff;

import static java.util.Objects.requireNonNull;

import dev.auditlog.internal.capture.snapshot.ContentHash;
import dev.auditlog.internal.capture.snapshot.ItemIds;
import dev.auditlog.internal.capture.tree.Node;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which item of one list became which of another: by id, or else by equality. What is left between
 * such pairs is paired by position and counts as edited, but never an item that has an id.
 */
final class ListPairs {
  static final int NONE = Alignment.NONE;

  private final Keys before;
  private final Keys after;
  private final int[] partners;

  /** The key of each item, and the index of those that are ids. */
  private record Keys(long[] all, Map<Long, Integer> ids) {
    boolean hasId(int index) {
      return !ids.isEmpty() && ids.containsKey(all[index]);
    }
  }

  ListPairs(Node before, Node after, ToLongFunction<@Nullable Object> typeOf) {
    Keys old = keys(before, true, typeOf);
    Keys now = old == null ? null : keys(after, true, typeOf);
    boolean byId = old != null && now != null;
    this.before = requireNonNull(byId ? old : keys(before, false, typeOf));
    this.after = requireNonNull(byId ? now : keys(after, false, typeOf));
    this.partners = Alignment.of(this.before.all, this.after.all);
    pairTheRest();
    preferPositions();
  }

  /** Where an item stays in the new list, or {@link #NONE}. These ascend. */
  int partner(int index) {
    return partners[index];
  }

  /** Where an item that does not stay turns up again, by its id, or {@link #NONE}. */
  int movedTo(int index) {
    return before.hasId(index) ? after.ids.getOrDefault(before.all[index], NONE) : NONE;
  }

  /** Null if an id repeats, which shows that it is none. */
  private static @Nullable Keys keys(
      Node list, boolean byId, ToLongFunction<@Nullable Object> typeOf) {
    Keys keys = new Keys(new long[list.size()], new HashMap<>());
    for (int i = 0; i < list.size(); i++) {
      Object item = list.value(i);
      List<Object> id = byId ? ItemIds.of(item) : List.of();
      if (id.isEmpty()) {
        keys.all[i] = ContentHash.join(typeOf.applyAsLong(item), ContentHash.of(item));
      } else {
        for (Object part : id) {
          keys.all[i] = ContentHash.join(keys.all[i], ContentHash.of(part));
        }
        if (keys.ids.put(keys.all[i], i) != null) {
          return null;
        }
      }
    }
    return keys;
  }

  private void pairTheRest() {
    int j = 0;
    for (int i = 0; i < partners.length; i++) {
      int end = i;
      while (end < partners.length && partners[end] == NONE) {
        end++;
      }
      int afterEnd = end < partners.length ? partners[end] : after.all.length;
      for (; i < end; i++) {
        while (j < afterEnd && after.hasId(j)) {
          j++;
        }
        if (j < afterEnd && !before.hasId(i)) {
          partners[i] = j++;
        }
      }
      j = afterEnd + 1;
    }
  }

  /** Among items that repeat, as flags do, a few edits in place can pass for shifts. */
  private void preferPositions() {
    if (before.all.length != after.all.length || !before.ids.isEmpty() || !after.ids.isEmpty()) {
      return;
    }
    int saved = 0;
    for (int i = 0; i < partners.length; i++) {
      saved += partners[i] == NONE ? 2 : before.all[i] == after.all[partners[i]] ? 0 : 1;
      saved -= before.all[i] == after.all[i] ? 0 : 1;
    }
    if (saved > 0) {
      Arrays.setAll(partners, i -> i);
    }
  }
}
