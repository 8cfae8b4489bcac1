package dev.auditlog.internal.capture.tree;

import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A value that is compared but never shown: a secret, or what a class hides. It is not copied, so
 * it serves only the comparison that it was taken for.
 *
 * @param isAround whether an object is one of those that hold the value
 */
public record Concealed(@Nullable Object value, Predicate<Object> isAround) {
  /** The value, if it needs no reading. */
  public @Nullable Object plain() {
    return value instanceof String
            || value instanceof Boolean
            || value instanceof Integer
            || value instanceof Long
        ? value
        : value instanceof UUID ? value.toString() : null;
  }

  @Override
  public String toString() {
    return "Concealed";
  }
}
