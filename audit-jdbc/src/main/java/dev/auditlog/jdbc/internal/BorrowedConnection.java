package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import java.sql.Connection;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection borrowed from a pool, which goes back with the settings that it came with. */
public final class BorrowedConnection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BorrowedConnection.class);

  private final Session session;
  private final Deque<Session.Action> undo = new ArrayDeque<>();

  BorrowedConnection(Session session) {
    this.session = session;
  }

  public void autoCommit(boolean wanted) {
    if (session.callHere(Connection::getAutoCommit) != wanted) {
      session.run(connection -> connection.setAutoCommit(wanted));
      onReturn(same -> same.setAutoCommit(!wanted));
    }
  }

  public void readCommitted() {
    int before = session.callHere(Connection::getTransactionIsolation);
    if (before != Connection.TRANSACTION_READ_COMMITTED) {
      session.run(same -> same.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED));
      onReturn(same -> same.setTransactionIsolation(before));
    }
  }

  void networkTimeout(int millis) {
    session.runHere(
        connection -> {
          try {
            int before = connection.getNetworkTimeout();
            if (before == 0 || before > millis) {
              connection.setNetworkTimeout(Runnable::run, millis);
              onReturn(same -> same.setNetworkTimeout(Runnable::run, before));
            }
          } catch (SQLFeatureNotSupportedException expected) {
            // Such a driver has only its query timeout.
          }
        });
  }

  public void onReturn(Session.Action action) {
    undo.push(action);
  }

  /** Ends a connection in an unknown state, where restoring auto-commit could commit half a job. */
  public void discard() {
    undo.clear();
    attempt(connection -> connection.abort(Runnable::run));
    // HikariCP lends an aborted connection again, unless it has seen a call on it fail.
    attempt(connection -> connection.createStatement().close());
  }

  /** Never throws: the work may be committed, and its caller must hear so. */
  @Override
  public void close() {
    session.run(unused -> handBack());
  }

  private void handBack() {
    while (!undo.isEmpty()) {
      if (!attempt(undo.pop())) {
        discard();
      }
    }
    attempt(Connection::close);
  }

  private boolean attempt(Session.Action action) {
    try {
      session.runHere(action);
      return true;
    } catch (AuditException e) {
      LOG.debug("A connection could not be handed back cleanly.", e);
      return false;
    }
  }
}
