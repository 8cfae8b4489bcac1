package dev.auditlog.privacy.internal.secrets;

import org.jspecify.annotations.Nullable;

/** How secret a name makes its value, from least to most. */
public enum Secrecy {
  NONE,
  /** A default name, which may be that of a setting, as {@code requireOtp} is. */
  UNLESS_BOOLEAN,
  ALWAYS;

  public Secrecy or(Secrecy other) {
    return other.compareTo(this) > 0 ? other : this;
  }

  public boolean masks(@Nullable Object value) {
    return this == ALWAYS || (this == UNLESS_BOOLEAN && !(value instanceof Boolean));
  }
}
