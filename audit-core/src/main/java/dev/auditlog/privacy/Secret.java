package dev.auditlog.privacy;

import dev.auditlog.error.internal.Require;

/**
 * A value that is always masked, whatever its name. In changes it is still compared, so that a new
 * one shows as changed.
 */
public final class Secret {
  private final Object value;

  private Secret(Object value) {
    this.value = value;
  }

  /**
   * Wraps a value, for a place where no {@link dev.auditlog.annotation.AuditSecret} can stand, as
   * in a map.
   */
  public static Secret of(Object value) {
    return new Secret(Require.notNull(value, "value"));
  }

  /** What it hides. */
  public Object reveal() {
    return value;
  }

  @Override
  public String toString() {
    return Redaction.MASK;
  }
}
