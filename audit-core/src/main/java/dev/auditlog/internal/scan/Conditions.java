package dev.auditlog.internal.scan;

import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites conditions into smaller ones that match the same rows. */
public final class Conditions {
  public static final Condition ALWAYS = Condition.all();
  public static final Condition NEVER = Condition.any();

  private Conditions() {}

  /** All of these, with nested ones of the kind spread out, and without what is always true. */
  public static Condition all(Stream<Condition> parts) {
    List<Condition> flat = parts.flatMap(part -> conjuncts(part).stream()).toList();
    if (flat.contains(NEVER)) {
      return NEVER;
    }
    return flat.size() == 1 ? flat.get(0) : new Condition.All(flat);
  }

  /** Any of these, likewise. */
  public static Condition any(Stream<Condition> parts) {
    List<Condition> flat =
        parts
            .flatMap(
                part -> part instanceof Condition.Any any ? any.parts().stream() : Stream.of(part))
            .toList();
    if (flat.contains(ALWAYS)) {
      return ALWAYS;
    }
    return flat.size() == 1 ? flat.get(0) : new Condition.Any(flat);
  }

  /** For each column that the condition limits to some values, those values. */
  public static Map<Column, Set<Object>> pinned(Condition condition) {
    Map<Column, Set<Object>> pinned = new EnumMap<>(Column.class);
    for (Condition part : conjuncts(condition)) {
      if (part instanceof Condition.In in && in.column().type() == Column.Type.TEXT) {
        pinned.putIfAbsent(in.column(), new HashSet<>(in.values()));
      }
    }
    return pinned;
  }

  /** What is left of a condition for rows that are known to have such values. */
  public static Condition given(Map<Column, Set<Object>> pinned, Condition condition) {
    return pinned.isEmpty()
        ? condition
        : reduce(
            condition,
            test ->
                test instanceof Condition.In in && pinned.containsKey(in.column())
                    ? among(in, pinned.get(in.column()))
                    : test);
  }

  /** What is left of a condition for rows of this time. */
  public static Condition during(TimeSpan span, Condition condition) {
    return reduce(
        condition,
        test -> {
          if (test instanceof Condition.Compare compare && compare.column() == Column.OCCURRED_AT) {
            boolean first = RowMatcher.holds(test, column -> span.from());
            if (first == RowMatcher.holds(test, column -> span.last())) {
              return first ? ALWAYS : NEVER;
            }
          }
          return test;
        });
  }

  /** The columns that a condition tests. */
  public static Set<Column> columns(Condition condition) {
    Set<Column> columns = EnumSet.noneOf(Column.class);
    tests(condition).forEach(test -> columns.add(columnOf(test)));
    return columns;
  }

  /** The column of a condition that has no parts. */
  public static Column columnOf(Condition test) {
    if (test instanceof Condition.In in) {
      return in.column();
    } else if (test instanceof Condition.Compare compare) {
      return compare.column();
    } else if (test instanceof Condition.StartsWith starts) {
      return starts.column();
    }
    return test instanceof Condition.Contains contains
        ? contains.column()
        : ((Condition.Absent) test).column();
  }

  private static Stream<Condition> tests(Condition condition) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream().flatMap(Conditions::tests);
    } else if (condition instanceof Condition.Any any) {
      return any.parts().stream().flatMap(Conditions::tests);
    }
    return condition instanceof Condition.Not not ? tests(not.part()) : Stream.of(condition);
  }

  /** Replaces each test, and leaves out what that decides. */
  private static Condition reduce(Condition condition, UnaryOperator<Condition> known) {
    if (condition instanceof Condition.All all) {
      List<Condition> parts = new ArrayList<>(all.parts().size());
      for (Condition part : all.parts()) {
        Condition left = reduce(part, known);
        if (left.equals(NEVER)) {
          return NEVER;
        }
        parts.add(left);
      }
      return all(parts.stream());
    } else if (condition instanceof Condition.Any any) {
      List<Condition> parts = new ArrayList<>();
      for (Condition part : any.parts()) {
        Condition left = reduce(part, known);
        if (left.equals(ALWAYS)) {
          return ALWAYS;
        }
        parts.add(left);
      }
      return any(parts.stream());
    } else if (condition instanceof Condition.Not not) {
      Condition part = reduce(not.part(), known);
      if (part.equals(ALWAYS) || part.equals(NEVER)) {
        return part.equals(ALWAYS) ? NEVER : ALWAYS;
      }
      return new Condition.Not(part);
    }
    return known.apply(condition);
  }

  /** Any of these, where those that differ only in their last list of values share one list. */
  public static Condition merged(Collection<Condition> alternatives) {
    record Shape(List<Condition> rest, @Nullable Column listed) {}

    Map<Shape, Set<Object>> shapes = new LinkedHashMap<>();
    for (Condition alternative : alternatives) {
      List<Condition> rest = new ArrayList<>(conjuncts(alternative));
      Condition.In list = null;
      for (int i = rest.size() - 1; i >= 0 && list == null; i--) {
        if (rest.get(i) instanceof Condition.In in) {
          list = in;
          rest.remove(i);
        }
      }
      shapes
          .computeIfAbsent(
              new Shape(rest, list == null ? null : list.column()), shape -> new LinkedHashSet<>())
          .addAll(list == null ? List.of() : list.values());
    }
    return any(
        shapes.entrySet().stream()
            .map(
                each ->
                    all(
                        Stream.concat(
                            each.getKey().rest.stream(),
                            Stream.ofNullable(each.getKey().listed)
                                .map(
                                    column ->
                                        new Condition.In(column, List.copyOf(each.getValue())))))));
  }

  private static Condition among(Condition.In in, Set<Object> possible) {
    Set<Object> left = new LinkedHashSet<>();
    for (Object value : in.values()) {
      if (possible.contains(value)) {
        left.add(value);
      }
    }
    if (left.isEmpty()) {
      return NEVER;
    }
    return left.size() == possible.size()
        ? ALWAYS
        : new Condition.In(in.column(), List.copyOf(left));
  }

  private static List<Condition> conjuncts(Condition condition) {
    return condition instanceof Condition.All all
        ? all.parts().stream().flatMap(part -> conjuncts(part).stream()).toList()
        : List.of(condition);
  }
}
