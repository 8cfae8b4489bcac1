package dev.auditlog.entry.internal;

import dev.auditlog.entry.Change;
import dev.auditlog.error.InvalidArgumentException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A change, as read from an entry's JSON. */
public record FieldChange(
    Change.Op op, String path, @Nullable Object before, @Nullable Object after) implements Change {

  /** The changes in a parsed JSON array. */
  public static List<Change> listOf(@Nullable Object tree) {
    if (!(tree instanceof List<?> items)) {
      throw malformed();
    }
    List<Change> changes = new ArrayList<>(items.size());
    for (Object item : items) {
      if (!(item instanceof Map<?, ?> fields
          && fields.get("path") instanceof String path
          && fields.get("op") instanceof String op)) {
        throw malformed();
      }
      changes.add(new FieldChange(op(op), path, fields.get("before"), fields.get("after")));
    }
    return Collections.unmodifiableList(changes);
  }

  /** The operation that JSON spells so. */
  public static Change.Op op(String name) {
    return switch (name) {
      case "add" -> Change.Op.ADD;
      case "remove" -> Change.Op.REMOVE;
      case "replace" -> Change.Op.REPLACE;
      default -> throw malformed();
    };
  }

  /** The error for anything that is no list of changes. */
  public static InvalidArgumentException malformed() {
    return new InvalidArgumentException(
        "changes must be a JSON array of objects with op (add, remove or replace), path (a JSON Pointer), before and after.");
  }
}
