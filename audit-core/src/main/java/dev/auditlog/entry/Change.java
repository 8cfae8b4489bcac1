package dev.auditlog.entry;

import dev.auditlog.entry.internal.FieldChange;
import org.jspecify.annotations.Nullable;

/**
 * One field's difference between two states. Immutable and thread-safe, with value equality. Its
 * values are trees like those of {@link AuditEntry#details()}.
 */
public sealed interface Change permits FieldChange {
  /** What happened to the field. It tells a null value from an absent one. */
  Op op();

  /** The field, as a JSON Pointer such as {@code /guests/0/name}; empty for the whole value. */
  String path();

  /** The old value. Null if it was null, or if the field was added. */
  @Nullable Object before();

  /** The new value. Null if it is null, or if the field was removed. */
  @Nullable Object after();

  /** What can happen to a field. JSON spells these in lower case. */
  enum Op {
    /** It was absent before. */
    ADD,
    /** It is absent now. */
    REMOVE,
    /** It has another value. */
    REPLACE
  }
}
