package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.jdbc.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.sql.DataSource;

/**
 * One pool and its dialect: lends sessions, and begins and ends their transactions. Thread-safe.
 */
public final class Database {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

  /** The longest wait for an embedded database's lock, which the caller itself may be holding. */
  public static final int LOCK_WAIT_SECONDS = 10;

  /** Time for the server to report a statement's timeout, before its connection is given up. */
  private static final int GRACE_SECONDS = 2;

  private final DataSource source;
  private final Dialect dialect;
  private final Mechanics mechanics;
  private final String prefix;
  private final int timeoutSeconds;

  /** SQLite's waiters sleep and poll, so a busy writer would starve the sealer without a queue. */
  private final ReentrantLock writeQueue = new ReentrantLock(true);

  private Database(DataSource source, Dialect dialect, String prefix, int timeoutSeconds) {
    this.source = source;
    this.dialect = dialect;
    this.mechanics = dialect instanceof Mechanics own ? own : Mechanics.STANDARD;
    this.prefix = prefix;
    this.timeoutSeconds = timeoutSeconds;
  }

  public static Database open(DataSource source, String prefix, Duration timeout) {
    Dialect dialect;
    try (Interruption interruption = new Interruption();
        Connection connection = connect(source, interruption)) {
      dialect = Dialects.of(connection.getMetaData());
    } catch (SQLException e) {
      throw Faults.ofConnecting(e);
    }
    int seconds = (int) timeout.plusNanos(999_999_999).toSeconds();
    Database database = new Database(source, dialect, prefix, seconds);
    return database.autoCommitting(
        session -> {
          database.mechanics.inspect(session);
          return database;
        });
  }

  /** The same database by way of another pool. */
  public Database through(DataSource other) {
    return new Database(other, dialect, prefix, timeoutSeconds);
  }

  public Dialect dialect() {
    return dialect;
  }

  public Mechanics mechanics() {
    return mechanics;
  }

  public String table(String name) {
    return prefix + name;
  }

  public int timeoutSeconds() {
    return timeoutSeconds;
  }

  int networkTimeoutMillis() {
    return (timeoutSeconds + GRACE_SECONDS) * 1000;
  }

  /** Runs work where no interrupt can reach it, if one would harm the database. */
  <T> T safely(Supplier<T> work) {
    return mechanics.isHarmedByInterrupts() ? Interruption.shielded(work) : work.get();
  }

  /** Lends a connection on which each statement commits by itself. */
  public <T> T autoCommitting(Function<Session, T> work) {
    try (Interruption interruption = new Interruption()) {
      Session session = new Session(this, safely(() -> connect(source, interruption)), true);
      try (Loan loan = session.loan()) {
        loan.networkTimeout(networkTimeoutMillis());
        loan.autoCommit(true);
        return work.apply(session);
      }
    }
  }

  public <T> T read(Function<Session, T> work) {
    return autoCommitting(
        session -> {
          mechanics.beginRead(session);
          return work.apply(session);
        });
  }

  public <T> T transaction(Function<Session, T> work) {
    return transaction(work, result -> true);
  }

  /** Runs a transaction that commits only if its result passes the test. */
  public <T> T transaction(Function<Session, T> work, Predicate<T> commits) {
    return betweenWrites(() -> autoCommitting(session -> transact(session, work, commits)));
  }

  /** Runs work while no other write of ours is under way, if the database takes one at a time. */
  public <T> T betweenWrites(Supplier<T> work) {
    if (!mechanics.hasOneWriteLock()) {
      return work.get();
    }
    try (Interruption interruption = new Interruption()) {
      if (!interruption.lock(writeQueue, Math.min(timeoutSeconds, LOCK_WAIT_SECONDS))) {
        throw Faults.writeLockHeld();
      }
      try {
        return work.get();
      } finally {
        writeQueue.unlock();
      }
    }
  }

  public <T> T join(Connection connection, Function<Session, T> work) {
    try (Interruption interruption = new Interruption()) {
      Session session = new Session(this, connection, false);
      Require.that(
          !session.call(same -> same.isClosed() || same.getAutoCommit()),
          "connection must be open and in a transaction. Turn auto-commit off, or use log().");
      return mechanics.atomically(session, () -> session.whole(work));
    }
  }

  private <T> T transact(Session session, Function<Session, T> work, Predicate<T> commits) {
    boolean committed = false;
    try {
      mechanics.begin(session);
      T result = session.whole(work);
      if (commits.test(result)) {
        mechanics.commit(session);
        committed = true;
      }
      return result;
    } finally {
      if (!committed) {
        rollBack(session);
      }
    }
  }

  /** Never throws: a connection that cannot roll back is ended. */
  public void rollBack(Session session) {
    try {
      mechanics.rollback(session);
    } catch (AuditException e) {
      session.loan().discard();
    }
  }

  private static Connection connect(DataSource source, Interruption interruption) {
    long start = System.nanoTime();
    while (true) {
      try {
        return source.getConnection();
      } catch (SQLException | RuntimeException e) {
        // An interrupt ends a pool's wait, but this thread may be carrying other callers' entries.
        if (!interruption.defer()
            || System.nanoTime() - start > OwnPool.CONNECTION_WAIT.toNanos()) {
          throw Faults.ofConnecting(e);
        }
      }
    }
  }
}
