package dev.auditlog.ledger.internal.tree;

import dev.auditlog.entry.internal.Sha256;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes and checks the inclusion and consistency proofs of RFC 6962. */
public final class MerkleProofs {
  private MerkleProofs() {}

  /** The path from a leaf to the root, the leaf's sibling first. */
  public static List<byte[]> inclusion(long index, long size, Function<Subtree, byte[]> tree) {
    return hashes(Descent.toLeaf(index, size).siblings(), tree);
  }

  public static boolean includes(
      long index, long size, byte[] leafHash, List<byte[]> path, byte[] root) {
    if (index < 0 || index >= size || leafHash.length != Sha256.LENGTH) {
      return false;
    }
    List<Span> siblings = Descent.toLeaf(index, size).siblings();
    if (siblings.size() != path.size()) {
      return false;
    }
    byte[] hash = leafHash;
    for (int i = 0; i < path.size(); i++) {
      hash =
          siblings.get(i).from() < index
              ? Merkle.parent(path.get(i), hash)
              : Merkle.parent(hash, path.get(i));
    }
    return Arrays.equals(hash, root);
  }

  /**
   * The proof that a tree extends its first {@code older} leaves, of which there is at least one.
   */
  public static List<byte[]> consistency(long older, long size, Function<Subtree, byte[]> tree) {
    return hashes(Descent.toEnd(older, size).consistencySpans(), tree);
  }

  public static boolean consistent(
      long older, long size, byte[] olderRoot, byte[] root, List<byte[]> proof) {
    if (older <= 0 || older > size) {
      return false;
    }
    Descent descent = Descent.toEnd(older, size);
    if (descent.consistencySpans().size() != proof.size()) {
      return false;
    }
    Iterator<byte[]> hashes = proof.iterator();
    byte[] before = descent.reached().from() == 0 ? olderRoot : hashes.next();
    byte[] after = before;
    for (Span sibling : descent.siblings()) {
      byte[] hash = hashes.next();
      if (sibling.from() < older) {
        before = Merkle.parent(hash, before);
        after = Merkle.parent(hash, after);
      } else {
        after = Merkle.parent(after, hash);
      }
    }
    return Arrays.equals(before, olderRoot) && Arrays.equals(after, root);
  }

  private static List<byte[]> hashes(List<Span> spans, Function<Subtree, byte[]> tree) {
    return spans.stream()
        .map(
            span ->
                Merkle.fold(
                    Subtree.covering(span.from(), span.until()).stream().map(tree).toList()))
        .toList();
  }

  private record Span(long from, long until) {}

  /** A walk from the root toward a leaf: where it stopped, and what it passed, lowest first. */
  private record Descent(Span reached, List<Span> siblings) {
    static Descent toLeaf(long index, long size) {
      return toward(index, size, span -> span.until() - span.from() == 1);
    }

    /** Stops at the highest node that ends where the older tree did. */
    static Descent toEnd(long older, long size) {
      return toward(older - 1, size, span -> span.until() == older);
    }

    private static Descent toward(long index, long size, Predicate<Span> stop) {
      Deque<Span> siblings = new ArrayDeque<>();
      Span span = new Span(0, size);
      while (!stop.test(span)) {
        long split = span.from() + Long.highestOneBit(span.until() - span.from() - 1);
        Span left = new Span(span.from(), split);
        Span right = new Span(split, span.until());
        siblings.push(index < split ? right : left);
        span = index < split ? left : right;
      }
      return new Descent(span, List.copyOf(siblings));
    }

    /** A node that starts at zero is the older root, which the checker has. */
    List<Span> consistencySpans() {
      return reached.from() == 0
          ? siblings
          : Stream.concat(Stream.of(reached), siblings.stream()).toList();
    }
  }
}
