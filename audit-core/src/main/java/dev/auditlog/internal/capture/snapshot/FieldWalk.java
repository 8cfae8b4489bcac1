package dev.auditlog.internal.capture.snapshot;

import dev.auditlog.internal.capture.snapshot.ClassMembers.StateField;
import dev.auditlog.internal.capture.tree.Marker;
import java.lang.reflect.Array;
import java.net.InetAddress;
import java.net.URL;
import java.security.Key;
import java.util.BitSet;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a concealed object by its fields. Nobody meant it to be serialised, so none of its methods
 * is called. An entity that it refers to is only its id, since a change there is that entity's.
 */
final class FieldWalk {
  private static final int MOST_LEVELS = 8;
  private static final List<Class<?>> SHOWN_BY_TEXT =
      List.of(
          Comparable.class,
          Locale.class,
          Currency.class,
          URL.class,
          InetAddress.class,
          BitSet.class,
          Pattern.class,
          Class.class,
          AtomicBoolean.class);

  private final Snapshot snapshot;
  private final TreeBuilder tree;
  private int level;

  FieldWalk(Snapshot snapshot, TreeBuilder tree) {
    this.snapshot = snapshot;
    this.tree = tree;
  }

  void read(Object value) {
    if (value instanceof Enum<?> constant) {
      tree.add(constant.name());
    } else if (value instanceof Map<?, ?> map) {
      snapshot.readMap(map, map.entrySet());
    } else if (value instanceof Collection<?> items) {
      snapshot.readItems(items);
    } else if (value.getClass().isArray()) {
      snapshot.readItems(
          () ->
              IntStream.range(0, Array.getLength(value))
                  .mapToObj(i -> Array.get(value, i))
                  .iterator());
    } else if (value instanceof Key key) {
      snapshot.read(key.getEncoded());
    } else if (value instanceof AtomicReference<?> reference) {
      snapshot.read(reference.get());
    } else if (value instanceof TimeZone zone) {
      tree.add(zone.getID());
    } else if (ClassMembers.isJdk(value.getClass())) {
      boolean shown = SHOWN_BY_TEXT.stream().anyMatch(type -> type.isInstance(value));
      tree.add(shown ? value.toString() : "");
    } else if (ValueKind.of(value.getClass()) == ValueKind.OPAQUE) {
      tree.add("");
    } else {
      readBean(value);
    }
  }

  private void readBean(Object bean) {
    if (level == MOST_LEVELS) {
      tree.add(Marker.TOO_DEEP);
      return;
    }
    ClassMembers members = ClassMembers.of(bean.getClass());
    List<StateField> ids = members.ids();
    boolean reference =
        (level > 0 || members.hasAny(ClassMembers.Mark.JPA_ID))
            && !ids.isEmpty()
            && ids.stream().allMatch(id -> id.in(bean) != null);
    if (!tree.open(true, bean)) {
      return;
    }
    if (!reference) {
      tree.node().type = bean.getClass();
    }
    level++;
    for (StateField field : reference ? ids : members.state()) {
      if (tree.hasRoom()) {
        // An unloaded proxy has this name for it.
        tree.name(reference ? "id" : field.name(), false);
        snapshot.read(field.in(bean));
      }
    }
    level--;
    tree.close();
  }
}
