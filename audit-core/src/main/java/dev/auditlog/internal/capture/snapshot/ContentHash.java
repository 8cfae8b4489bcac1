package dev.auditlog.internal.capture.snapshot;

import dev.auditlog.internal.capture.tree.Concealed;
import dev.auditlog.internal.capture.tree.Node;
import org.jspecify.annotations.Nullable;

/** A 64-bit hash that is equal for equal snapshots. It is never stored. */
public final class ContentHash {
  private ContentHash() {}

  public static long of(@Nullable Object value) {
    if (value instanceof String text) {
      return of(1, text);
    } else if (value instanceof Number number) {
      return of(2, Scalars.normal(number.toString()));
    } else if (value instanceof Concealed concealed) {
      return of(concealed.plain());
    } else if (value instanceof Node node) {
      // Kept, or each list would hash again all the lists inside it.
      node.hash = node.hash == 0 ? ofNode(node) : node.hash;
      return node.hash;
    }
    return of(3, String.valueOf(value));
  }

  /** A hash of two, in which their order counts. */
  public static long join(long first, long second) {
    long mixed = (first ^ (first >>> 29)) * 0x9E3779B97F4A7C15L + second;
    return (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
  }

  private static long ofNode(Node node) {
    long hash = node.isObject() ? 4 : 5;
    for (int i = 0; i < node.size(); i++) {
      long value = of(node.value(i));
      hash = node.isObject() ? hash + join(of(node.name(i)), value) : join(hash, value);
    }
    return hash;
  }

  private static long of(long kind, String text) {
    long hash = kind;
    for (int i = 0; i < text.length(); i++) {
      hash = join(hash, text.charAt(i));
    }
    return hash;
  }
}
