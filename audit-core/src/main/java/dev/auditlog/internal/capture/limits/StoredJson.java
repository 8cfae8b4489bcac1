package dev.auditlog.internal.capture.limits;

import org.jspecify.annotations.Nullable;

/**
 * Details or changes as they are stored.
 *
 * @param json null if there are none
 * @param cut whether anything is missing from them
 */
public record StoredJson(@Nullable String json, boolean cut) {
  /** Nothing, and nothing missing. */
  public static final StoredJson NONE = new StoredJson(null, false);
}
