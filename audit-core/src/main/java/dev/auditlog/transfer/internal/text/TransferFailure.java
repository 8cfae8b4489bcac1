package dev.auditlog.transfer.internal.text;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.StoreUnavailableException;

/** Says how far a transfer got, in an exception of the kind that a web layer would have mapped. */
public final class TransferFailure {
  private TransferFailure() {}

  public static AuditException of(String howFar, AuditException fault) {
    String message = howFar + " " + fault.getMessage();
    if (fault instanceof StoreUnavailableException) {
      return new StoreUnavailableException(message, fault);
    } else if (fault instanceof KeyMissingException) {
      return new KeyMissingException(message, fault);
    } else if (fault instanceof IntegrityException) {
      return new IntegrityException(message);
    }
    // Not InvalidArgumentException, which promises that nothing has happened.
    return new AuditException(message, fault);
  }
}
