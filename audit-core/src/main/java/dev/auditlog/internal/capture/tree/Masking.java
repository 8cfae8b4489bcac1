package dev.auditlog.internal.capture.tree;

import dev.auditlog.privacy.Redaction;
import org.jspecify.annotations.Nullable;

/** Replaces secrets in a snapshot. */
public final class Masking {
  private Masking() {}

  /** Masks the tree in place, and returns it. */
  public static @Nullable Object apply(@Nullable Object tree, Redaction redaction) {
    if (tree instanceof Node node) {
      for (int i = 0; i < node.size(); i++) {
        if (node.isObject() && redaction.masks(node.name(i))) {
          node.set(i, Redaction.MASK);
        } else {
          apply(node.value(i), redaction);
        }
      }
    }
    return tree;
  }
}
