package dev.auditlog.ledger.internal.tree;

import java.util.ArrayList;
import java.util.List;

/** A perfect subtree: {@code width} leaves, a power of two, from a multiple of that. */
public record Subtree(long first, long width) {
  /** The fewest subtrees that cover the positions, from left to right. */
  public static List<Subtree> covering(long from, long until) {
    List<Subtree> cover = new ArrayList<>();
    long first = from;
    while (first < until) {
      long fits = Long.highestOneBit(until - first);
      long width = first == 0 ? fits : Math.min(fits, Long.lowestOneBit(first));
      cover.add(new Subtree(first, width));
      first += width;
    }
    return cover;
  }

  public long end() {
    return first + width;
  }

  /** Whether this is a right child, so that its last leaf completes its parent too. */
  boolean completesParent() {
    return (first & width) != 0;
  }

  Subtree parent() {
    return new Subtree(first & ~width, width * 2);
  }
}
