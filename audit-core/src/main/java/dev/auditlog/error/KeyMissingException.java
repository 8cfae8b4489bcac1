package dev.auditlog.error;

import org.jspecify.annotations.Nullable;

/** A master key or data key is absent or wrong, and no erasure accounts for it. */
public final class KeyMissingException extends AuditException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with no cause. */
  public KeyMissingException(String message) {
    super(message);
  }

  /** Makes an exception whose cause must hold no key and none of an entry's values. */
  public KeyMissingException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
