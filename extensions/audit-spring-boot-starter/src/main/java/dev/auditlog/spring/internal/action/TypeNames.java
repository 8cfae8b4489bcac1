package dev.auditlog.spring.internal.action;

import java.util.Arrays;
import java.util.Set;

/** Types from libraries that the host may not have, matched by name. Thread-safe. */
public final class TypeNames extends ClassValue<Boolean> {
  private final Set<String> names;

  public TypeNames(String... names) {
    this.names = Set.of(names);
  }

  /** Whether the type is or extends one of them. */
  public boolean cover(Class<?> type) {
    return get(type);
  }

  @Override
  protected Boolean computeValue(Class<?> type) {
    return names.contains(type.getName())
        || (type.isArray() && cover(type.getComponentType()))
        || (type.getSuperclass() != null && cover(type.getSuperclass()))
        || Arrays.stream(type.getInterfaces()).anyMatch(this::cover);
  }
}
