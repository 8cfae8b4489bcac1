package dev.auditlog.error;

import org.jspecify.annotations.Nullable;

/** The store cannot be used now; the same call may succeed later. A web layer answers 503. */
public final class StoreUnavailableException extends AuditException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with no cause. */
  public StoreUnavailableException(String message) {
    super(message);
  }

  /** Makes an exception whose cause must hold none of an entry's values. */
  public StoreUnavailableException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
