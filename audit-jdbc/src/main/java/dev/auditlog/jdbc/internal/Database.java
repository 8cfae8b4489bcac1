package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.jdbc.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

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
  private final DatabaseBehaviour behaviour;
  private final JdbiHandles handles;
  private final TableNames names;
  private final int timeoutSeconds;
  private final SchemaWatch schema = new SchemaWatch(this);

  /** SQLite's waiters sleep and poll, so a busy writer would starve the sealer without a queue. */
  private final ReentrantLock writeQueue = new ReentrantLock(true);

  private Database(
      DataSource source,
      Dialect dialect,
      JdbiHandles handles,
      TableNames names,
      int timeoutSeconds) {
    this.source = source;
    this.dialect = dialect;
    this.behaviour = dialect instanceof DatabaseBehaviour own ? own : DatabaseBehaviour.STANDARD;
    this.handles = handles;
    this.names = names;
    this.timeoutSeconds = timeoutSeconds;
  }

  public static Database open(
      DataSource source, @Nullable String schema, String prefix, Duration timeout) {
    Dialect dialect;
    try (DeferredInterrupt interruption = new DeferredInterrupt();
        Connection connection = connect(source, interruption)) {
      dialect = Dialects.of(connection.getMetaData());
    } catch (SQLException e) {
      throw SqlErrors.ofConnecting(e);
    }
    int seconds = (int) timeout.plusNanos(999_999_999).toSeconds();
    Database database =
        new Database(
            source, dialect, new JdbiHandles(dialect), TableNames.unqualified(prefix), seconds);
    return database.autoCommitting(
        session -> {
          database.behaviour.inspect(session);
          return database.with(source, TableNames.resolve(session, schema));
        });
  }

  /** The same kind of database, by way of another pool or under other names. */
  Database with(DataSource pool, TableNames tables) {
    return new Database(pool, dialect, handles, tables, timeoutSeconds);
  }

  /** The same, with a day for each statement. */
  public Database patient() {
    return new Database(source, dialect, handles, names, (int) Duration.ofDays(1).toSeconds());
  }

  public SchemaWatch schema() {
    return schema;
  }

  public Dialect dialect() {
    return dialect;
  }

  public DatabaseBehaviour behaviour() {
    return behaviour;
  }

  public TableNames names() {
    return names;
  }

  public int timeoutSeconds() {
    return timeoutSeconds;
  }

  JdbiHandles handles() {
    return handles;
  }

  int networkTimeoutMillis() {
    return (timeoutSeconds + GRACE_SECONDS) * 1000;
  }

  /** Runs work where no interrupt can reach it, if one would harm the database. */
  <T> T safely(Supplier<T> work) {
    return behaviour.isHarmedByInterrupts() ? DeferredInterrupt.shielded(work) : work.get();
  }

  /** Lends a connection on which each statement commits by itself. */
  public <T> T autoCommitting(Function<Session, T> work) {
    try (DeferredInterrupt interruption = new DeferredInterrupt()) {
      Session session = new Session(this, safely(() -> connect(source, interruption)), true);
      try (BorrowedConnection borrowed = session.borrowed()) {
        borrowed.networkTimeout(networkTimeoutMillis());
        borrowed.autoCommit(true);
        behaviour.onBorrow(session);
        return discardingIfReadOnly(session, work);
      }
    }
  }

  /**
   * After a failover, a pool goes on lending its connections to the old primary, which pass its
   * checks. A new connection finds the new primary.
   */
  private static <T> T discardingIfReadOnly(Session session, Function<Session, T> work) {
    try {
      return work.apply(session);
    } catch (AuditException e) {
      if (SqlErrors.isReadOnly(e)) {
        session.borrowed().discard();
      }
      throw e;
    }
  }

  public <T> T read(Function<Session, T> work) {
    return autoCommitting(
        session -> {
          behaviour.beginRead(session);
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
    if (!behaviour.hasOneWriteLock()) {
      return work.get();
    }
    try (DeferredInterrupt interruption = new DeferredInterrupt()) {
      if (!Threads.lock(
          Duration.ofSeconds(Math.min(timeoutSeconds, LOCK_WAIT_SECONDS)), writeQueue)) {
        throw SqlErrors.writeLockHeld();
      }
      try {
        return work.get();
      } finally {
        writeQueue.unlock();
      }
    }
  }

  public <T> T join(Connection connection, Function<Session, T> work) {
    try (DeferredInterrupt interruption = new DeferredInterrupt()) {
      Session session = new Session(this, connection, false);
      Require.that(
          !session.call(same -> same.isClosed() || same.getAutoCommit()),
          "connection must be open and in a transaction. Turn auto-commit off, or use log().");
      return behaviour.atomically(session, () -> session.whole(work));
    }
  }

  private <T> T transact(Session session, Function<Session, T> work, Predicate<T> commits) {
    boolean committed = false;
    try {
      behaviour.begin(session);
      T result = session.whole(work);
      if (commits.test(result)) {
        behaviour.commit(session);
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
      behaviour.rollback(session);
    } catch (AuditException e) {
      session.borrowed().discard();
    }
  }

  private static Connection connect(DataSource source, DeferredInterrupt interruption) {
    long start = System.nanoTime();
    while (true) {
      try {
        return source.getConnection();
      } catch (SQLException | RuntimeException e) {
        // An interrupt ends a pool's wait, but this thread may be carrying other callers' entries.
        if (!interruption.defer()
            || System.nanoTime() - start > OwnedPool.CONNECTION_WAIT.toNanos()) {
          throw SqlErrors.ofConnecting(e);
        }
      }
    }
  }
}
