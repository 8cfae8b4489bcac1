package dev.auditlog.internal.capture.snapshot;

import dev.auditlog.internal.capture.tree.Concealed;
import dev.auditlog.internal.capture.tree.Node;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One order for the items of a set, so that equal sets have equal snapshots. */
public final class SetOrder {
  private SetOrder() {}

  /** Sorts every set in the tree. */
  public static void normalize(@Nullable Object tree) {
    if (tree instanceof Node node) {
      for (int i = 0; i < node.size(); i++) {
        normalize(node.value(i));
      }
      if (node.unordered && !node.isObject() && !node.partial) {
        node.sort(SetOrder::compareItems);
      }
    }
  }

  public static boolean isSetOfScalars(Node node) {
    return node.unordered
        && !node.partial
        && IntStream.range(0, node.size()).noneMatch(i -> node.value(i) instanceof Node);
  }

  public static int compare(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Concealed x && b instanceof Concealed y) {
      return compare(x.plain(), y.plain());
    }
    int order = Integer.compare(group(a), group(b));
    if (order != 0) {
      return order;
    }
    if (a instanceof Node x && b instanceof Node y) {
      for (int i = 0; order == 0 && i < Math.min(x.size(), y.size()); i++) {
        order = compare(x.value(i), y.value(i));
      }
      return order != 0 ? order : Integer.compare(x.size(), y.size());
    }
    if (a instanceof Number x && b instanceof Number y) {
      order = Double.compare(x.doubleValue(), y.doubleValue());
    }
    return order != 0 ? order : String.valueOf(a).compareTo(String.valueOf(b));
  }

  /** By id first, so that an edit moves no item. */
  private static int compareItems(@Nullable Object a, @Nullable Object b) {
    List<Object> one = ItemIds.of(a);
    List<Object> other = ItemIds.of(b);
    int order = Integer.compare(one.size(), other.size());
    for (int i = 0; order == 0 && i < one.size(); i++) {
      order = compare(one.get(i), other.get(i));
    }
    return order != 0 ? order : compare(a, b);
  }

  private static int group(@Nullable Object value) {
    return value instanceof Concealed
        ? 4
        : value instanceof Node ? 3 : value instanceof String ? 2 : value instanceof Number ? 1 : 0;
  }
}
