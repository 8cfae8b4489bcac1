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
      List<String> parent = Trees.steps(change.path());
      if (parent.equals(steps)) {
        return Optional.of(new Transition(change.before(), change.after()));
      }
      if (parent.size() < steps.size() && steps.subList(0, parent.size()).equals(parent)) {
        List<String> rest = steps.subList(parent.size(), steps.size());
        Object before = Trees.at(change.before(), rest);
        Object after = Trees.at(change.after(), rest);
        if (!Trees.same(before, after)) {
          return Optional.of(new Transition(orNull(before), orNull(after)));
        }
      }
    }
    return Optional.empty();
  }

  boolean sameAs(Transition other) {
    return Trees.same(before, other.before) && Trees.same(after, other.after);
  }

  private static @Nullable Object orNull(@Nullable Object tree) {
    return tree instanceof Trees.Absent ? null : tree;
  }

  @Override
  public String toString() {
    return Trees.show(before) + " -> " + Trees.show(after);
  }
}
