package dev.auditlog.spi;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.sql.DataSource;

/**
 * Keeps and finds rows. Implementations are thread-safe; the {@link Tables} that they lend serve
 * one thread, until the work returns.
 *
 * <p>Every call ends in bounded time. It throws {@link AuditException} itself where the database
 * refuses the data that it was given, and {@link StoreUnavailableException} for every other fault,
 * deadlocks and lost answers included. Stores do not retry. What the work throws passes through.
 */
public interface AuditStore extends AutoCloseable {
  /** Runs reads that may lag, as on a replica. */
  default <T> T query(Function<EntryTable, T> work) {
    return read(tables -> work.apply(tables.entries()));
  }

  /**
   * As {@link #query}, for work that needs {@link Tables#totals()}. Empty, without running it, if
   * there are none.
   */
  default <T> Optional<T> queryWithTotals(Function<Tables, T> work) {
    return Optional.empty();
  }

  /**
   * The columns that this store can write, as far as it knows without asking its database. It may
   * wait a moment after an upgrade.
   */
  default List<Column> columns() {
    return Selection.WHOLE_ROW;
  }

  /** Runs reads that see all that was committed before the call. They need share no snapshot. */
  <T> T read(Function<Tables, T> work);

  /** Runs work in a transaction of its own, which commits if the work returns. */
  <T> T transaction(Function<Tables, T> work);

  /**
   * Runs work in the host's open transaction, and neither ends it nor closes or reconfigures the
   * connection. If the work fails, no part of it can be committed.
   *
   * @throws InvalidArgumentException if the connection is in no transaction
   */
  <T> T join(Connection connection, Function<Tables, T> work);

  /** The source of the connections that {@link #join} can work on, if the store has one. */
  default Optional<DataSource> dataSource() {
    return Optional.empty();
  }

  /**
   * Commits rows and their receipt by a faster way than a {@link #transaction}, if there is one.
   *
   * @param wanted to be asked after the wait for a connection, as the caller may have given up
   * @return false if nothing was stored: there is no such way, an id exists, or it is not wanted
   */
  default boolean tryAppend(List<Row> rows, Receipt receipt, BooleanSupplier wanted) {
    return false;
  }

  /** The time by the database's own clock, if it has one. */
  default Optional<Instant> now() {
    return Optional.empty();
  }

  /** How many write transactions are worth running at once. */
  default int writers() {
    return 1;
  }

  /** The span of time that a partition covers, whether or not partitions are native. */
  default Partitioning partitioning() {
    return Partitioning.MONTHLY;
  }

  /** The native partitions that end by the given time and may be dropped, oldest first. */
  default List<Partition> partitionsBefore(Instant end) {
    return List.of();
  }

  /**
   * Locks writers out of the entry table, and runs {@code approval} in a transaction. If that gives
   * true, commits it and drops the partition; else rolls back. Nobody sees the rows gone before the
   * transaction has committed. Writers are held up for about a second at most.
   *
   * @return false if nothing was changed, also for want of the lock or the right
   */
  default boolean dropPartition(Partition partition, Predicate<Tables> approval) {
    return false;
  }

  /** Makes all commits so far survive a crash, where a commit alone does not. */
  default void sync() {}

  /**
   * Where the logger may keep a write-ahead log, if {@link #sync} costs too much to follow every
   * commit.
   */
  default Optional<Path> writeAheadDirectory() {
    return Optional.empty();
  }

  /** Does upkeep, such as making partitions ahead. Called at the start and twice a minute. */
  default void maintain(Instant now) {}

  /** Releases what the store opened itself. Closing twice does nothing. */
  @Override
  void close();
}
