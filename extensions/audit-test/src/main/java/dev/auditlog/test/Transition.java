package dev.auditlog.test;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field's values before and after, as trees; null stands for absent too. */
record Transition(@Nullable Object before, @Nullable Object after) {
  /** What an entry says of a field, also where it recorded the change of a whole parent. */
  static Optional<Transition> at(AuditEntry entry, List<String> steps) {
    for (Change change : entry.changes()) {
      List<String> parent = JsonTrees.steps(change.path());
      if (parent.equals(steps)) {
        return Optional.of(new Transition(change.before(), change.after()));
      }
      if (parent.size() < steps.size() && steps.subList(0, parent.size()).equals(parent)) {
        List<String> rest = steps.subList(parent.size(), steps.size());
        Object before = JsonTrees.at(change.before(), rest);
        Object after = JsonTrees.at(change.after(), rest);
        if (!JsonTrees.same(before, after)) {
          return Optional.of(new Transition(orNull(before), orNull(after)));
        }
      }
    }
    return Optional.empty();
  }

  boolean sameAs(Transition other) {
    return JsonTrees.same(before, other.before) && JsonTrees.same(after, other.after);
  }

  private static @Nullable Object orNull(@Nullable Object tree) {
    return tree instanceof JsonTrees.Absent ? null : tree;
  }

  @Override
  public String toString() {
    return JsonTrees.show(before) + " -> " + JsonTrees.show(after);
  }
}
