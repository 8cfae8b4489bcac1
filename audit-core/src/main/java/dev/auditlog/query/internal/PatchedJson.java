package dev.auditlog.query.internal;

import dev.auditlog.entry.Change;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.search.Terms;
import dev.auditlog.privacy.Redaction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON value that changes are applied to. It starts as an empty object. Not thread-safe. */
final class PatchedJson {
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,8}");

  /** A comparison goes four times as deep as a value may be. */
  private static final int LONGEST_PATH = 4 * Limits.JSON_DEPTH;

  /** The class of an object that replaced one of another class. Only that change has it. */
  private static final String TYPE = "@type";

  private @Nullable Object root = new LinkedHashMap<>();

  String json() {
    return JsonTree.write(root);
  }

  boolean isEmpty() {
    return root instanceof Map<?, ?> members && members.isEmpty();
  }

  /** Does as much of a change as it can, and tells whether it fitted. */
  boolean apply(Change change) {
    if (change.path().isEmpty()) {
      boolean fits = change.op() == Change.Op.ADD ? isEmpty() : same(root, copy(change.before()));
      root = change.op() == Change.Op.REMOVE ? new LinkedHashMap<>() : copy(change.after());
      return fits;
    }
    List<String> steps =
        Stream.of(change.path().substring(1).split("/", -1))
            .map(step -> step.replace("~1", "/").replace("~0", "~"))
            .toList();
    return steps.size() <= LONGEST_PATH && apply(root, steps, change);
  }

  @SuppressWarnings("unchecked") // All maps and lists here are from copy.
  private static boolean apply(@Nullable Object parent, List<String> steps, Change change) {
    if (parent instanceof Map<?, ?> members) {
      return inObject((Map<String, @Nullable Object>) members, steps, change);
    }
    return parent instanceof List<?> items
        && INDEX.matcher(steps.get(0)).matches()
        && inArray((List<@Nullable Object>) items, steps, change);
  }

  private static boolean inObject(
      Map<String, @Nullable Object> members, List<String> steps, Change change) {
    String name = steps.get(0);
    boolean present = members.containsKey(name);
    if (steps.size() > 1) {
      // Of an unknown list, one item's place says nothing.
      if (!present
          && change.op() != Change.Op.REMOVE
          && steps.stream().skip(1).noneMatch(INDEX.asMatchPredicate())) {
        members.put(name, new LinkedHashMap<>());
      }
      return apply(members.get(name), steps.subList(1, steps.size()), change) && present;
    }
    Object old =
        change.op() == Change.Op.REMOVE
            ? members.remove(name)
            : members.put(name, copy(change.after()));
    return change.op() == Change.Op.ADD ? !present : present && same(old, copy(change.before()));
  }

  private static boolean inArray(List<@Nullable Object> items, List<String> steps, Change change) {
    int index = Integer.parseInt(steps.get(0));
    if (steps.size() == 1 && change.op() == Change.Op.ADD) {
      boolean fits = index <= items.size();
      items.add(fits ? index : items.size(), copy(change.after()));
      return fits;
    }
    if (index >= items.size()) {
      return false;
    }
    if (steps.size() > 1) {
      return apply(items.get(index), steps.subList(1, steps.size()), change);
    }
    Object old =
        change.op() == Change.Op.REMOVE
            ? items.remove(index)
            : items.set(index, copy(change.after()));
    return same(old, copy(change.before()));
  }

  private static @Nullable Object copy(@Nullable Object tree) {
    if (tree instanceof Map<?, ?> members) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      members.forEach((name, value) -> copy.put((String) name, copy(value)));
      return copy;
    }
    if (tree instanceof List<?> items) {
      List<@Nullable Object> copy = new ArrayList<>(items.size());
      items.forEach(item -> copy.add(copy(item)));
      return copy;
    }
    return tree;
  }

  private static boolean same(@Nullable Object known, @Nullable Object before) {
    if (known instanceof Map<?, ?> a && before instanceof Map<?, ?> b) {
      return Stream.concat(a.keySet().stream(), b.keySet().stream())
          .distinct()
          .filter(name -> !TYPE.equals(name))
          .allMatch(
              name -> a.containsKey(name) && b.containsKey(name) && same(a.get(name), b.get(name)));
    }
    if (known instanceof List<?> a && before instanceof List<?> b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size()).allMatch(i -> same(a.get(i), b.get(i)));
    }
    if (known instanceof Number && before instanceof Number) {
      return Terms.unquoted("", known.toString()).equals(Terms.unquoted("", before.toString()));
    }
    // A value may be masked on one side only, as when it was not set, or be unknown.
    return Objects.equals(known, before)
        || Redaction.MASK.equals(known)
        || Redaction.MASK.equals(before)
        || Marker.NOT_LOADED.text().equals(before);
  }
}
