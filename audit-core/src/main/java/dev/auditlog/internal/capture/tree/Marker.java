package dev.auditlog.internal.capture.tree;

/**
 * Text that stands where a value could not be kept.
 *
 * @param conclusive whether two equal markers mean that nothing changed there
 */
public record Marker(String text, boolean conclusive) {
  public static final Marker CYCLE = new Marker("[cycle]", true);
  public static final Marker TOO_DEEP = new Marker("[too deep]", false);
  public static final Marker TRUNCATED = new Marker("[truncated]", false);
  public static final Marker NOT_LOADED = new Marker("[not loaded]", false);

  /** Names only the class: a message may quote a secret. */
  public static Marker unreadable(Class<?> cause) {
    return new Marker("[unreadable: " + cause.getName() + "]", false);
  }
}
