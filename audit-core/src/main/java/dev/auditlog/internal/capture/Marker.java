package dev.auditlog.internal.capture;

/**
 * Text that stands where a value could not be kept.
 *
 * @param conclusive whether two equal markers mean that nothing changed there
 */
record Marker(String text, boolean conclusive) {
  static final Marker CYCLE = new Marker("[cycle]", true);
  static final Marker TOO_DEEP = new Marker("[too deep]", false);
  static final Marker TRUNCATED = new Marker("[truncated]", false);
  static final Marker NOT_LOADED = new Marker("[not loaded]", false);

  /** Names only the class: a message may quote a secret. */
  static Marker unreadable(Class<?> cause) {
    return new Marker("[unreadable: " + cause.getName() + "]", false);
  }
}
