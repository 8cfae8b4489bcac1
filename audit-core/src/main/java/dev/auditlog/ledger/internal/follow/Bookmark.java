package dev.auditlog.ledger.internal.follow;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.StoredTree;
import dev.auditlog.ledger.internal.tree.Frontier;
import dev.auditlog.ledger.internal.tree.Subtree;
import java.util.List;

/**
 * A position, and the tree in which it was one. After a restore the same positions are used again
 * for other entries, and only the tree tells. Immutable.
 *
 * @param position the last that was passed, or -1
 * @param hashes the tree's frontier, in base64
 */
record Bookmark(long position, long treeSize, List<String> hashes) {
  static final Bookmark START = new Bookmark(-1, 0, List.of());

  Bookmark {
    if (position < -1
        || position >= treeSize
        || hashes.size() != Long.bitCount(treeSize)
        || !hashes.stream()
            .allMatch(
                hash ->
                    Bytes.fromBase64(hash)
                        .filter(bytes -> bytes.length == Sha256.LENGTH)
                        .isPresent())) {
      throw new IllegalArgumentException("The position does not fit its tree.");
    }
  }

  static Bookmark at(long position, LedgerHead head) {
    return new Bookmark(
        position, head.size(), head.frontier().hashes().stream().map(Bytes::toBase64).toList());
  }

  /** In this head's tree: the same position, or an earlier one up to which both trees agree. */
  Bookmark within(LedgerHead head, StoredTree tree) {
    return at(
        isExtendedBy(head, tree) ? position : Math.min(position, agreed(head, tree) - 1), head);
  }

  private boolean isExtendedBy(LedgerHead head, StoredTree tree) {
    Frontier frontier =
        new Frontier(
            treeSize, hashes.stream().map(hash -> Bytes.fromBase64(hash).orElseThrow()).toList());
    try {
      tree.checkExtends(frontier, head, "The ledger does not extend the follower's.");
      return true;
    } catch (IntegrityException e) {
      return false;
    }
  }

  private long agreed(LedgerHead head, StoredTree tree) {
    List<Subtree> subtrees = Subtree.covering(0, treeSize);
    for (int i = 0; i < subtrees.size(); i++) {
      Subtree subtree = subtrees.get(i);
      if (subtree.end() > head.size() || !has(tree, subtree, hashes.get(i))) {
        return subtree.first();
      }
    }
    return treeSize;
  }

  private static boolean has(StoredTree tree, Subtree subtree, String hash) {
    try {
      return Bytes.toBase64(tree.hash(subtree)).equals(hash);
    } catch (IntegrityException e) {
      return false;
    }
  }
}
