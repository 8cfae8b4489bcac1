package dev.auditlog.ledger.internal.follow;

import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.StoredTree;
import java.util.ArrayList;
import java.util.List;

/**
 * A position, and the tree in which it was one. After a restore the same positions are used again
 * for other entries, and only the tree tells. Immutable.
 *
 * @param position the last that was passed, or -1
 * @param trees that tree, and then earlier states of it at growing distances. So a restore sends a
 *     follower back by only a few times what was lost.
 */
record Bookmark(long position, List<Tree> trees) {
  static final Bookmark START = new Bookmark(-1, List.of());

  /** A tree's size, and its root in base64. */
  record Tree(long size, String root) {
    Tree {
      CheckpointNote.hash(root, "A root");
    }

    boolean isExtendedBy(LedgerHead head, StoredTree stored) {
      byte[] hash = CheckpointNote.hash(root, "A root");
      return stored.isExtended(CheckpointNote.of(size, hash, null), head);
    }
  }

  Bookmark {
    if (position < -1 || position >= (trees.isEmpty() ? 0 : trees.get(0).size)) {
      throw new IllegalArgumentException("The position does not fit its tree.");
    }
  }

  /** Another position, in a tree that extends this one's. */
  Bookmark at(long next, LedgerHead head) {
    List<Tree> kept = new ArrayList<>();
    if (head.size() > 0) {
      kept.add(new Tree(head.size(), Bytes.toBase64(head.checkpoint().root())));
    }
    for (int i = 0; i < trees.size(); i++) {
      long newer = kept.get(kept.size() - 1).size;
      // One can go if the gap that it leaves is no wider than its distance from the end.
      boolean needed = i == trees.size() - 1 || newer - trees.get(i + 1).size > head.size() - newer;
      if (needed && trees.get(i).size < newer) {
        kept.add(trees.get(i));
      }
    }
    return new Bookmark(next, List.copyOf(kept));
  }

  /** In this head's tree: the same position, or an earlier one up to which both trees agree. */
  Bookmark within(LedgerHead head, StoredTree stored) {
    List<Tree> agreed = trees.stream().dropWhile(tree -> !tree.isExtendedBy(head, stored)).toList();
    long safe = agreed.isEmpty() ? -1 : Math.min(position, agreed.get(0).size - 1);
    return new Bookmark(safe, agreed).at(safe, head);
  }
}
