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
      try {
        session.execute("ROLLBACK TO " + NAME);
        session.execute("RELEASE " + NAME);
      } catch (AuditException ignored) {
        // The savepoint has gone with the whole transaction, and so has the work.
      }
      throw e;
    }
  }
}
