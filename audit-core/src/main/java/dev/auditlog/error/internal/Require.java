package dev.auditlog.error.internal;

import dev.auditlog.error.InvalidArgumentException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Argument checks whose messages name the argument and never show its value. */
public final class Require {
  private Require() {}

  public static <T> T notNull(@Nullable T value, String name) {
    if (value == null) {
      throw new InvalidArgumentException(name + " must not be null.");
    }
    return value;
  }

  public static String notBlank(@Nullable String value, String name) {
    if (value == null || value.isBlank()) {
      throw new InvalidArgumentException(name + " must not be null or blank.");
    }
    return value;
  }

  public static Duration positive(@Nullable Duration value, String name) {
    if (value == null || value.isNegative() || value.isZero()) {
      throw new InvalidArgumentException(name + " must be a duration above zero.");
    }
    return value;
  }

  public static void that(boolean holds, String faultAndRemedy) {
    if (!holds) {
      throw new InvalidArgumentException(faultAndRemedy);
    }
  }
}
