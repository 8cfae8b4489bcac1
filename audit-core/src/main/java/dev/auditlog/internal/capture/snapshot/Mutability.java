package dev.auditlog.internal.capture.snapshot;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells whether a value could have been changed in place. */
public final class Mutability {
  private static final int MOST_VALUES = 100;
  private static final Pattern UNCHANGING =
      Pattern.compile(".*(?:Immutable|Empty|Singleton|CopiesList).*");

  private int looked;

  private Mutability() {}

  /** False if nothing changeable shows among the value's first parts. */
  public static boolean isMutable(@Nullable Object value) {
    try {
      return new Mutability().check(value);
    } catch (RuntimeException | LinkageError e) {
      return true;
    }
  }

  private boolean check(@Nullable Object value) {
    if (value == null || value instanceof Enum || looked++ > MOST_VALUES) {
      return false;
    }
    Class<?> type = value.getClass();
    if (value instanceof Map || value instanceof Iterable) {
      Object parts = value instanceof Map<?, ?> map ? map.values() : value;
      return !UNCHANGING.matcher(type.getName()).matches()
          || (parts instanceof Collection<?> items
              && items.stream().limit(MOST_VALUES).anyMatch(this::check));
    }
    return type.isArray()
        || ValueKind.of(type) == ValueKind.LAZY
        || ClassMembers.of(type).state().stream()
            .anyMatch(
                each -> !Modifier.isFinal(each.field().getModifiers()) || check(each.in(value)));
  }
}
