package dev.auditlog.ledger.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** All that it takes to extend a tree: the hashes of the subtrees that cover it. Immutable. */
public record Frontier(long size, List<byte[]> hashes) {
  public static final Frontier EMPTY = new Frontier(0, List.of());

  public byte[] root() {
    return Merkle.fold(hashes);
  }

  /** The frontier after more leaves, given the hashes of the subtrees that cover them. */
  public Frontier extendTo(long newSize, Function<Subtree, byte[]> cover) {
    return extendTo(newSize, cover, hash -> {});
  }

  /** Also hands out each hash that it takes or computes, in the order of {@link SegmentNodes}. */
  Frontier extendTo(long newSize, Function<Subtree, byte[]> cover, Consumer<byte[]> completed) {
    List<byte[]> stack = new ArrayList<>(hashes);
    for (Subtree subtree : Subtree.covering(size, newSize)) {
      byte[] hash = cover.apply(subtree);
      completed.accept(hash);
      for (Subtree node = subtree; node.completesParent(); node = node.parent()) {
        hash = Merkle.parent(stack.remove(stack.size() - 1), hash);
        completed.accept(hash);
      }
      stack.add(hash);
    }
    return new Frontier(newSize, List.copyOf(stack));
  }
}
