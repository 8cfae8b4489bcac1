package dev.auditlog.error;

import org.jspecify.annotations.Nullable;

/** Anything that went wrong in the audit log. The message gives the fault and the remedy. */
public class AuditException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception with no cause. */
  public AuditException(String message) {
    super(message);
  }

  /** Makes an exception whose cause must hold none of an entry's values. */
  public AuditException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
