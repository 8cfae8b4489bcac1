package dev.auditlog.internal.capture.snapshot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.masking.Masking;
import dev.auditlog.internal.capture.tree.Concealed;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import dev.auditlog.privacy.Secret;
import java.io.IOException;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Copies any value into a tree of {@link Node}s that later changes to the value cannot reach. It
 * always ends, and what cannot be read costs only itself. JDK maps, collections and scalars are
 * read here; records, beans and the rest go through Jackson, which comes back here for their parts.
 */
public final class Snapshot {
  private static final long CONCEALED_ALLOWANCE = 8L * Limits.JSON_BYTES;

  private final TreeBuilder tree;
  private final Masking masking;
  private final View view;
  private final @Nullable FieldWalk fields;
  private boolean isKey;

  private enum View {
    PROPERTIES,
    SHALLOW,
    PROPERTIES_AND_HIDDEN_STATE,
    FIELDS
  }

  private Snapshot(TreeBuilder tree, Masking masking, View view) {
    this.tree = tree;
    this.masking = masking;
    this.view = view;
    this.fields = view == View.FIELDS ? new FieldWalk(this, tree) : null;
  }

  /** What a value shows. It is not masked yet: the masking only names a map's keys. */
  public static @Nullable Object of(@Nullable Object value, int maxDepth, Masking masking) {
    return isPlain(value)
        ? value
        : new Snapshot(new TreeBuilder(maxDepth), masking, View.PROPERTIES).whole(value);
  }

  /** The same, with each entity that is inside another as its type and id. */
  public static @Nullable Object shallow(@Nullable Object value, int maxDepth, Masking masking) {
    return new Snapshot(new TreeBuilder(maxDepth), masking, View.SHALLOW).whole(value);
  }

  /** As {@link #of}, with the fields that its objects do not show as {@link Concealed} members. */
  public static @Nullable Object ofState(@Nullable Object value, int maxDepth, Masking masking) {
    return new Snapshot(new TreeBuilder(maxDepth), masking, View.PROPERTIES_AND_HIDDEN_STATE)
        .whole(value);
  }

  /** A concealed value, to be compared and never stored. */
  public static @Nullable Object ofConcealed(Concealed concealed, Masking masking) {
    TreeBuilder tree =
        new TreeBuilder(Limits.JSON_DEPTH, CONCEALED_ALLOWANCE, concealed.isAround());
    return new Snapshot(tree, masking, View.FIELDS).whole(concealed.value());
  }

  private @Nullable Object whole(@Nullable Object value) {
    read(value);
    return tree.root();
  }

  boolean readsFields() {
    return fields != null;
  }

  void conceal(String name, @Nullable Object value) {
    tree.name(name, false);
    tree.add(new Concealed(value, tree.around()));
  }

  boolean isShallow() {
    return view == View.SHALLOW;
  }

  boolean seesHiddenState() {
    return view == View.PROPERTIES_AND_HIDDEN_STATE;
  }

  /**
   * Adds to the open object what a bean's properties left out.
   *
   * @param nested whether it is an object of its own inside another bean
   */
  void addHiddenState(@Nullable Object bean, boolean nested) {
    if (bean == null) {
      return;
    }
    BeanShape shape = BeanShape.of(bean.getClass());
    for (int i = 0; i < shape.hidden().size() && tree.hasRoom(); i++) {
      Object value = shape.hidden().get(i).in(bean);
      // A bare object is a monitor.
      if (value == null || value.getClass() != Object.class) {
        conceal(shape.hidden().get(i).name(), value);
      }
    }
    // The property that holds the bean may have told Jackson to ignore more of it.
    for (int i = 0; nested && i < shape.alwaysShown().size(); i++) {
      ClassMembers.StateField field = shape.alwaysShown().get(i);
      if (tree.node().indexOf(field.name(), i) < 0 && tree.hasRoom()) {
        conceal(field.name(), field.in(bean));
      }
    }
  }

  private static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Boolean;
  }

  void read(@Nullable Object value) {
    if (value == null || isPlain(value)) {
      tree.add(value);
      return;
    }
    int depth = tree.depth();
    int placed = tree.placed();
    try {
      readByKind(value);
    } catch (Exception | Error e) {
      tree.recover(depth, placed, "value", e);
    }
  }

  private void readByKind(Object value) throws IOException, ReflectiveOperationException {
    ValueKind kind = ValueKind.of(value.getClass());
    if (fields != null && (kind == ValueKind.OTHER || kind == ValueKind.OPAQUE)) {
      fields.read(value);
      return;
    }
    switch (kind) {
      case MAP -> readMap(value, ((Map<?, ?>) value).entrySet());
      case COLLECTION -> readItems((Iterable<?>) value);
      case NUMBER -> tree.add(Scalars.number((Number) value));
      case TIME -> tree.add(Scalars.time(value));
      case BYTES -> tree.add(Scalars.bytes((byte[]) value));
      case CHARS -> tree.add(new String((char[]) value));
      case TEXT -> tree.add(value.toString());
      case PLAIN_ENUM -> tree.add(((Enum<?>) value).name());
      case SECRET -> {
        Object hidden = ((Secret) value).reveal();
        if (fields == null) {
          tree.add(new Concealed(hidden, tree.around()));
        } else {
          read(hidden);
        }
      }
      case OPTIONAL -> read(contentOf(value));
      case JSON_NODE -> readNode((JsonNode) value);
      case JSON_TEXT -> readJson(value.toString());
      case LAZY -> LazyValues.read(value, this, tree);
      case OPAQUE -> tree.add(Marker.unreadable(value.getClass()));
      case OTHER -> BeanSerialization.write(value, new TreeGenerator(this, tree));
    }
  }

  void readMap(Object source, Iterable<? extends Map.Entry<?, ?>> members) {
    if (tree.open(true, source)) {
      for (Map.Entry<?, ?> member : members) {
        if (!tree.hasRoom()) {
          break;
        }
        tree.name(member.getKey() instanceof String name ? name : nameOf(member.getKey()), false);
        read(member.getValue());
      }
      tree.close();
    }
  }

  void readItems(Iterable<?> items) {
    if (tree.open(false, items)) {
      for (Iterator<?> each = items.iterator(); each.hasNext() && tree.hasRoom(); ) {
        read(each.next());
      }
      tree.close();
    }
  }

  /** JSON that a value gave for itself. It is parsed so that it is masked like all else. */
  void readJson(String json) throws IOException {
    if (json.isEmpty()) {
      tree.add(null);
    } else {
      JsonSnapshot.read(json, tree);
    }
  }

  /** A map's key as text. */
  String nameOf(@Nullable Object key) {
    if (key == null || !MapKeys.areObjects(key.getClass())) {
      return MapKeys.ofScalar(key);
    } else if (isKey) {
      return Marker.TOO_DEEP.text();
    }
    Snapshot apart =
        new Snapshot(
            new TreeBuilder(MapKeys.DEPTH, MapKeys.ALLOWANCE, tree.around()), masking, view);
    apart.isKey = true;
    Object content = apart.whole(key);
    tree.charge(apart.tree);
    return MapKeys.ofContent(content, masking);
  }

  static @Nullable Object contentOf(Object optional) {
    if (optional instanceof OptionalInt number) {
      return number.isPresent() ? number.getAsInt() : null;
    } else if (optional instanceof OptionalLong number) {
      return number.isPresent() ? number.getAsLong() : null;
    } else if (optional instanceof OptionalDouble number) {
      return number.isPresent() ? number.getAsDouble() : null;
    }
    return ((Optional<?>) optional).orElse(null);
  }

  private void readNode(JsonNode node) throws IOException {
    switch (node.getNodeType()) {
      case OBJECT -> readMap(node, node.properties());
      case ARRAY -> readItems(node);
      case STRING -> read(node.textValue());
      case NUMBER -> read(node.numberValue());
      case BOOLEAN -> read(node.booleanValue());
      case BINARY -> read(node.binaryValue());
      case POJO -> read(((POJONode) node).getPojo());
      case NULL, MISSING -> read(null);
    }
  }
}
