package dev.auditlog.internal.capture.snapshot;

import dev.auditlog.internal.capture.tree.Concealed;
import dev.auditlog.internal.capture.tree.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what makes an item of a list or set the same item, when all else in it has changed. */
public final class ItemIds {
  private ItemIds() {}

  /** The values of an item's id. Empty if it has none, or none yet. */
  public static List<Object> of(@Nullable Object item) {
    if (!(item instanceof Node node && node.isObject())) {
      return List.of();
    }
    List<Object> parts = new ArrayList<>(1);
    for (String name : BeanShape.of(node.type).idNames()) {
      int at = node.indexOf(name);
      Object value = at < 0 ? null : node.value(at);
      Object part = value instanceof Concealed concealed ? concealed.plain() : value;
      if (part == null) {
        return List.of();
      }
      parts.add(part);
    }
    return parts;
  }
}
