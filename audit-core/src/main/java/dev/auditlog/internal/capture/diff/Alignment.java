package dev.auditlog.internal.capture.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds a long common subsequence of two lists of keys, in near linear time. Myers's algorithm
 * gives the longest while there are few edits. Past that, the nth of a key is paired with its nth
 * in the other list, and the most pairs that keep their order stay: the longest if no key repeats.
 */
final class Alignment {
  static final int NONE = -1;

  private static final int MOST_EDITS = 1024;
  private static final int STEPS_PER_ITEM = 64;

  private final long[] before;
  private final long[] after;
  private final int[] partners;
  private int start;
  private int beforeEnd;
  private int afterEnd;

  private Alignment(long[] before, long[] after) {
    this.before = before;
    this.after = after;
    this.partners = new int[before.length];
    this.beforeEnd = before.length;
    this.afterEnd = after.length;
  }

  /** For each key of the first list, its index in the second, or {@link #NONE}. They ascend. */
  static int[] of(long[] before, long[] after) {
    Alignment alignment = new Alignment(before, after);
    Arrays.fill(alignment.partners, NONE);
    alignment.pairEnds();
    if (alignment.start < Math.min(alignment.beforeEnd, alignment.afterEnd)
        && !alignment.pairByFewestEdits()) {
      alignment.pairByOccurrence();
    }
    return alignment.partners;
  }

  private void pairEnds() {
    for (; start < Math.min(beforeEnd, afterEnd) && before[start] == after[start]; start++) {
      partners[start] = start;
    }
    while (start < Math.min(beforeEnd, afterEnd) && before[beforeEnd - 1] == after[afterEnd - 1]) {
      partners[--beforeEnd] = --afterEnd;
    }
  }

  /** A row has, for each number of removals among so many edits, how far they get in before. */
  private boolean pairByFewestEdits() {
    long steps = (long) STEPS_PER_ITEM * (beforeEnd + afterEnd - 2 * start);
    List<int[]> rows = new ArrayList<>();
    for (int edits = 0; edits <= MOST_EDITS; edits++) {
      int[] row = new int[edits + 1];
      rows.add(row);
      for (int removals = 0; removals <= edits; removals++) {
        int i = afterEdit(rows, edits, removals);
        int shift = edits - 2 * removals;
        for (; i < beforeEnd && i + shift < afterEnd && before[i] == after[i + shift]; i++) {
          steps--;
        }
        row[removals] = i;
        if (i >= beforeEnd && i + shift >= afterEnd) {
          retrace(rows, removals);
          return true;
        } else if (--steps < 0) {
          return false;
        }
      }
    }
    return false;
  }

  private int afterEdit(List<int[]> rows, int edits, int removals) {
    if (edits == 0) {
      return start;
    }
    int[] earlier = rows.get(edits - 1);
    return endsInAddition(earlier, removals) ? earlier[removals] : earlier[removals - 1] + 1;
  }

  private static boolean endsInAddition(int[] earlier, int removals) {
    return removals == 0
        || (removals < earlier.length && earlier[removals - 1] < earlier[removals]);
  }

  private void retrace(List<int[]> rows, int allRemovals) {
    int removals = allRemovals;
    for (int edits = rows.size() - 1; edits >= 0; edits--) {
      for (int i = afterEdit(rows, edits, removals); i < rows.get(edits)[removals]; i++) {
        partners[i] = i + edits - 2 * removals;
      }
      if (edits > 0 && !endsInAddition(rows.get(edits - 1), removals)) {
        removals--;
      }
    }
  }

  private void pairByOccurrence() {
    Map<Long, Integer> first = new HashMap<>();
    int[] nextEqual = new int[afterEnd];
    for (int j = afterEnd - 1; j >= start; j--) {
      nextEqual[j] = Objects.requireNonNullElse(first.put(after[j], j), NONE);
    }
    int[] candidates = new int[beforeEnd];
    int[] previous = new int[beforeEnd];
    // For each length, the ascending run that ends lowest: its last index in both lists.
    int[] lastInBefore = new int[beforeEnd];
    int[] lastInAfter = new int[beforeEnd];
    int longest = 0;
    for (int i = start; i < beforeEnd; i++) {
      int j = first.getOrDefault(before[i], NONE);
      if (j != NONE) {
        first.put(before[i], nextEqual[j]);
        int length = -Arrays.binarySearch(lastInAfter, 0, longest, j) - 1;
        candidates[i] = j;
        previous[i] = length == 0 ? NONE : lastInBefore[length - 1];
        lastInBefore[length] = i;
        lastInAfter[length] = j;
        longest = Math.max(longest, length + 1);
      }
    }
    for (int i = longest == 0 ? NONE : lastInBefore[longest - 1]; i != NONE; i = previous[i]) {
      partners[i] = candidates[i];
    }
  }
}
