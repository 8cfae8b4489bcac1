package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import java.util.function.Supplier;

/**
 * A savepoint in the host's transaction. It is set by SQL, as managed connections forbid JDBC's.
 */
public final class Savepoint {
  private static final String NAME = "SAVEPOINT dev_auditlog";

  private Savepoint() {}

  public static <T> T around(Session session, Supplier<T> work) {
    session.execute(NAME);
    try {
      T result = work.get();
      session.execute("RELEASE " + NAME);
      return result;
    } catch (RuntimeException | Error e) {
      if (!undo(session) && e instanceof RuntimeException fault) {
        throw SqlErrors.withHostsTransactionLost(fault);
      }
      throw e;
    }
  }

  /** False if the savepoint has gone with the whole transaction, as it does in a deadlock. */
  private static boolean undo(Session session) {
    try {
      session.execute("ROLLBACK TO " + NAME);
      session.execute("RELEASE " + NAME);
      return true;
    } catch (AuditException e) {
      return false;
    }
  }
}
