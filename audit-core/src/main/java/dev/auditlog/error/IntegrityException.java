package dev.auditlog.error;

/** Stored data is not what was written: it was damaged, or changed from outside the library. */
public final class IntegrityException extends AuditException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception whose message names the entry or position. */
  public IntegrityException(String message) {
    super(message);
  }
}
