package dev.auditlog.ledger.internal.tree;

import dev.auditlog.entry.internal.Sha256;
import java.util.List;

/** The hash functions of RFC 6962. */
public final class Merkle {
  private static final byte[] LEAF = {0};
  private static final byte[] INNER = {1};

  private Merkle() {}

  public static byte[] leafHash(byte[] leaf) {
    return Sha256.of(LEAF, leaf);
  }

  public static byte[] parent(byte[] left, byte[] right) {
    return Sha256.of(INNER, left, right);
  }

  /** The hash of perfect subtrees that stand side by side, largest first. */
  public static byte[] fold(List<byte[]> subtrees) {
    if (subtrees.isEmpty()) {
      return Sha256.of();
    }
    byte[] hash = subtrees.get(subtrees.size() - 1);
    for (int i = subtrees.size() - 2; i >= 0; i--) {
      hash = parent(subtrees.get(i), hash);
    }
    return hash;
  }

  /** The hash of a perfect subtree, from its leaves' hashes. */
  public static byte[] perfect(List<byte[]> leaves) {
    int half = leaves.size() / 2;
    return half == 0
        ? leaves.get(0)
        : parent(perfect(leaves.subList(0, half)), perfect(leaves.subList(half, leaves.size())));
  }
}
