package dev.auditlog.internal.capture.snapshot;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import java.io.IOException;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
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
  private final TreeBuilder tree;

  private Snapshot(TreeBuilder tree) {
    this.tree = tree;
  }

  public static @Nullable Object of(@Nullable Object value, int maxDepth) {
    if (isPlain(value)) {
      return value;
    }
    TreeBuilder tree = new TreeBuilder(maxDepth);
    new Snapshot(tree).read(value);
    return tree.root();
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
    switch (ValueKind.of(value.getClass())) {
      case MAP -> readMap(value, ((Map<?, ?>) value).entrySet());
      case COLLECTION -> readItems((Iterable<?>) value);
      case NUMBER -> tree.add(Scalars.number((Number) value));
      case TIME -> tree.add(Scalars.time(value));
      case BYTES -> tree.add(Scalars.bytes((byte[]) value));
      case CHARS -> tree.add(new String((char[]) value));
      case TEXT -> tree.add(value.toString());
      case PLAIN_ENUM -> tree.add(((Enum<?>) value).name());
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
  static String nameOf(@Nullable Object key) {
    try {
      return switch (key == null ? ValueKind.TEXT : ValueKind.of(key.getClass())) {
        case TIME -> Scalars.time(requireNonNull(key));
        case PLAIN_ENUM -> ((Enum<?>) requireNonNull(key)).name();
        default -> Objects.requireNonNullElse(String.valueOf(key), "null");
      };
    } catch (RuntimeException | StackOverflowError e) {
      return Marker.unreadable(e.getClass()).text();
    }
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
