package dev.auditlog.test;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.error.InvalidArgumentException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares, walks and shows the JSON trees of details and changes. */
final class JsonTrees {
  private static final int SHOWN = 400;

  /** What a pointer finds where there is nothing, not even null. */
  enum Absent {
    VALUE
  }

  private JsonTrees() {}

  static @Nullable Object details(AuditEntry entry) {
    String json = entry.detailsJson();
    return json == null ? Absent.VALUE : JsonTree.parse(json);
  }

  static List<String> steps(String pointer) {
    if (!pointer.isEmpty() && !pointer.startsWith("/")) {
      throw new InvalidArgumentException(
          "The path must be a JSON Pointer, such as /" + pointer + ".");
    }
    return Stream.of(pointer.split("/", -1))
        .skip(1)
        .map(step -> step.replace("~1", "/").replace("~0", "~"))
        .toList();
  }

  static @Nullable Object at(@Nullable Object tree, List<String> steps) {
    Object node = tree;
    for (String step : steps) {
      if (node instanceof Map<?, ?> members && members.containsKey(step)) {
        node = members.get(step);
      } else if (node instanceof List<?> items
          && step.matches("0|[1-9][0-9]{0,8}")
          && Integer.parseInt(step) < items.size()) {
        node = items.get(Integer.parseInt(step));
      } else {
        return Absent.VALUE;
      }
    }
    return node;
  }

  /** Equality that ignores the order of members and the scale of numbers. */
  static boolean same(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
      return x.keySet().equals(y.keySet())
          && x.keySet().stream().allMatch(key -> same(x.get(key), y.get(key)));
    }
    if (a instanceof List<?> x && b instanceof List<?> y) {
      return x.size() == y.size()
          && IntStream.range(0, x.size()).allMatch(i -> same(x.get(i), y.get(i)));
    }
    if (a instanceof Number && b instanceof Number) {
      return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0;
    }
    return Objects.equals(a, b);
  }

  /** The pointers of the keys and values that contain the text, once unescaped. */
  static Stream<String> placesOf(String text, @Nullable Object tree, String path) {
    if (tree instanceof Map<?, ?> members) {
      return members.entrySet().stream()
          .flatMap(
              member -> {
                String key = String.valueOf(member.getKey());
                String child = path + "/" + key.replace("~", "~0").replace("/", "~1");
                return key.contains(text)
                    ? Stream.of(child)
                    : placesOf(text, member.getValue(), child);
              });
    }
    if (tree instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .boxed()
          .flatMap(i -> placesOf(text, items.get(i), path + "/" + i));
    }
    return tree != null && tree.toString().contains(text) ? Stream.of(path) : Stream.empty();
  }

  static String show(@Nullable Object tree) {
    return tree instanceof Absent ? "nothing" : shorten(JsonTree.write(tree));
  }

  static String showField(@Nullable Object value) {
    return value == null ? "nothing" : value instanceof String ? show(value) : value.toString();
  }

  static String shorten(String text) {
    return text.length() <= SHOWN ? text : text.substring(0, SHOWN) + "...";
  }
}
