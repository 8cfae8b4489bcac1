package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * A savepoint in the host's transaction, set just before the first statement that needs it. It is
 * set by SQL, as managed connections forbid JDBC's. Serves one session.
 */
public final class Savepoint {
  public static final String SET = "SAVEPOINT dev_auditlog";
  public static final String RELEASE = "RELEASE " + SET;
  public static final String ROLL_BACK = "ROLLBACK TO " + SET;

  private final Session session;
  private State state = State.UNWANTED;

  private enum State {
    UNWANTED,
    DUE,
    SET
  }

  Savepoint(Session session) {
    this.session = session;
  }

  /**
   * Runs work, and undoes its statements if it fails.
   *
   * @param release false saves a round trip, where the next savepoint of a name replaces the last
   */
  public <T> T around(boolean release, Supplier<T> work) {
    state = State.DUE;
    try {
      T result = work.get();
      if (state == State.SET && release) {
        session.execute(RELEASE);
      }
      return result;
    } catch (RuntimeException | Error e) {
      if (state == State.SET && !undo() && e instanceof RuntimeException fault) {
        throw SqlErrors.withHostsTransactionLost(fault);
      }
      throw e;
    } finally {
      state = State.UNWANTED;
    }
  }

  /** Whether work in the host's transaction has begun, and has run no statement yet. */
  public boolean isDue() {
    return state == State.DUE;
  }

  /** Runs a statement that sets the savepoint itself, and has released it unless it throws. */
  public boolean setAndReleasedBy(BooleanSupplier statement) {
    state = State.SET;
    boolean result = statement.getAsBoolean();
    state = State.DUE;
    return result;
  }

  void setIfDue() {
    if (state == State.DUE) {
      session.execute(SET);
      state = State.SET;
    }
  }

  /** False if the savepoint has gone with the whole transaction, as it does in a deadlock. */
  private boolean undo() {
    try {
      session.execute(ROLL_BACK);
      session.execute(RELEASE);
      return true;
    } catch (AuditException e) {
      return false;
    }
  }
}
