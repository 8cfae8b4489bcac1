package dev.auditlog.write;

import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds, describes and applies changes. */
final class Changes {
  private Changes() {}

  static List<String> changes(Object before, Object after) {
    AuditEntry entry = built(event().changes(before, after));
    assertThat(entry.truncated()).isEmpty();
    return entry.changes().stream().map(Changes::describe).toList();
  }

  static String describe(Change change) {
    return change.op() + " " + change.path() + " " + change.before() + " " + change.after();
  }

  static Object copy(Object value) {
    if (value instanceof Map<?, ?> members) {
      Map<Object, Object> result = map();
      members.forEach((name, member) -> result.put(name, copy(member)));
      return result;
    }
    return value instanceof List<?> items
        ? new ArrayList<>(items.stream().map(Changes::copy).toList())
        : value;
  }

  @SuppressWarnings("unchecked")
  static void apply(Change change, Object holder) {
    List<String> steps =
        Stream.of(change.path().split("/", -1))
            .map(step -> step.replace("~1", "/").replace("~0", "~"))
            .toList();
    Object parent = holder;
    for (String step : steps.subList(0, steps.size() - 1)) {
      parent =
          parent instanceof List<?> list
              ? list.get(Integer.parseInt(step))
              : ((Map<?, ?>) parent).get(step);
    }
    String last = steps.get(steps.size() - 1);
    if (parent instanceof Map<?, ?> members) {
      assertThat(members.containsKey(last)).isEqualTo(change.op() != Change.Op.ADD);
    }
    if (change.op() != Change.Op.ADD) {
      Object old =
          parent instanceof List<?> list
              ? list.remove(Integer.parseInt(last))
              : ((Map<?, ?>) parent).remove(last);
      assertThat(old).isEqualTo(change.before());
    }
    if (change.op() != Change.Op.REMOVE && parent instanceof List) {
      ((List<Object>) parent).add(Integer.parseInt(last), copy(change.after()));
    } else if (change.op() != Change.Op.REMOVE) {
      ((Map<Object, Object>) parent).put(last, copy(change.after()));
    }
  }
}
