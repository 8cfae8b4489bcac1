package dev.auditlog.error;

/** A bad argument, query, setting or file. Nothing was changed. A web layer answers 400. */
public final class InvalidArgumentException extends AuditException {
  private static final long serialVersionUID = 1L;

  /** Makes an exception whose message names the argument and its accepted form. */
  public InvalidArgumentException(String message) {
    super(message);
  }
}
