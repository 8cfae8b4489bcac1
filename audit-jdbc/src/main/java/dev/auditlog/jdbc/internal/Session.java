package dev.auditlog.jdbc.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.Dialect;
import dev.auditlog.spi.Column;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.SqlStatement;
import org.jdbi.v3.core.statement.Update;
import org.jspecify.annotations.Nullable;

/**
 * One connection for one piece of work. Every statement passes through here, to be bounded in time
 * and to have its faults cleaned of values. Ordinary statements run on Jdbi. Entries and their
 * receipts go by {@link #statement}, on plain JDBC, for speed. Not thread-safe.
 */
public final class Session {
  /** A statement lighter than this fits the socket's buffers, so that sending it cannot block. */
  private static final long MAY_BLOCK = 16 * 1024;

  private final Database database;
  private final Connection connection;
  private final @Nullable BorrowedConnection borrowed;
  private final Savepoint savepoint = new Savepoint(this);

  private @Nullable AuditException failure;
  private boolean written;

  /** Work on a JDBC object. */
  public interface Call<S, T> {
    T on(S subject) throws SQLException;
  }

  /** Work on a connection, with no result. */
  public interface Action {
    void on(Connection connection) throws SQLException;
  }

  Session(Database database, Connection connection, boolean pooled) {
    this.database = database;
    this.connection = connection;
    this.borrowed = pooled ? new BorrowedConnection(this) : null;
  }

  public Dialect dialect() {
    return database.dialect();
  }

  public DatabaseBehaviour behaviour() {
    return database.behaviour();
  }

  public TableNames names() {
    return database.names();
  }

  public SchemaParts parts() {
    return database.schema().parts();
  }

  /** A table's name for a statement. */
  public String table(String name) {
    return names().qualified(name);
  }

  /** Whether this is the host's own connection, in the host's transaction. */
  public boolean isHosts() {
    return borrowed == null;
  }

  public int timeoutSeconds() {
    return database.timeoutSeconds();
  }

  /** The way to change the connection's settings. The host's own connection has none. */
  public BorrowedConnection borrowed() {
    return requireNonNull(borrowed);
  }

  public Savepoint savepoint() {
    return savepoint;
  }

  /** Whether any statement so far may have changed rows. */
  public boolean hasWritten() {
    return written;
  }

  public Sql sql(String start) {
    return new Sql(dialect()).add(start);
  }

  /** Reads a value that is never null. */
  public UUID id(ResultSet results, int index) throws SQLException {
    return (UUID) requireNonNull(dialect().read(results, index, Column.Type.ID));
  }

  /** Runs a query on Jdbi, with a value for each {@code ?}. */
  public <T> List<T> list(RowMapper<T> mapper, String sql, Object... values) {
    return withHandle(
        0, handle -> limited(handle.select(withSettings(sql), values)).map(mapper).list());
  }

  /** As {@link #list}, for the first column of the first row. */
  public <T> Optional<T> value(Class<T> type, String sql, Object... values) {
    return withHandle(
        0, handle -> limited(handle.select(withSettings(sql), values)).mapTo(type).findFirst());
  }

  /** As {@link #list}, for the first column as text. */
  public List<String> texts(String sql, Object... values) {
    return list((row, context) -> row.getString(1), sql, values);
  }

  /** The value of an expression for a time. */
  public Instant time(String expression) {
    return list(
            (row, context) -> (Instant) requireNonNull(dialect().read(row, 1, Column.Type.TIME)),
            "SELECT " + dialect().selected(expression, Column.Type.TIME))
        .get(0);
  }

  /** Runs a change on Jdbi, and returns how many rows it touched. */
  public int update(String sql, UnaryOperator<Update> binding) {
    return withHandle(
        MAY_BLOCK,
        handle -> binding.apply(limited(handle.createUpdate(withSettings(sql)))).execute());
  }

  /** Prepares a statement, which will send about {@code weight} bytes, and closes it afterwards. */
  public <T> T statement(String sql, long weight, Call<PreparedStatement, T> work) {
    return watched(
        weight,
        unused -> {
          try (PreparedStatement statement = connection.prepareStatement(withSettings(sql));
              Watchdog watchdog = limit(statement, sql)) {
            return work.on(statement);
          }
        });
  }

  public <T> T statement(Sql sql, Call<PreparedStatement, T> work) {
    return statement(
        sql.text(),
        sql.weight(),
        statement -> {
          sql.bindTo(statement);
          return work.on(statement);
        });
  }

  /** Runs a prepared query, and reads all of its rows. */
  public static <T> List<T> all(PreparedStatement query, Call<ResultSet, T> reader)
      throws SQLException {
    List<T> rows = new ArrayList<>();
    try (ResultSet results = query.executeQuery()) {
      while (results.next()) {
        rows.add(reader.on(results));
      }
    }
    return rows;
  }

  /** Runs DDL or transaction control as it is written. */
  public void execute(String sql) {
    run(
        unused -> {
          try (Statement statement = connection.createStatement()) {
            limit(statement);
            statement.execute(sql);
          }
        });
  }

  public void run(Action action) {
    call(asCall(action));
  }

  /** As {@link #callHere}, with no result. */
  void runHere(Action action) {
    callHere(asCall(action));
  }

  private static Call<Connection, Boolean> asCall(Action action) {
    return connection -> {
      action.on(connection);
      return true;
    };
  }

  public <T> T call(Call<Connection, T> work) {
    // The host's own connection may be bound to its thread.
    return borrowed == null ? callHere(work) : database.safely(() -> callHere(work));
  }

  /**
   * On this thread, so not for anything that H2 runs as a command: even a SET may read its file.
   */
  <T> T callHere(Call<Connection, T> work) {
    try {
      return work.on(connection);
    } catch (SQLException | RuntimeException e) {
      AuditException fault = e instanceof AuditException ours ? ours : SqlErrors.ofStatement(e);
      failure = fault;
      throw fault;
    }
  }

  /**
   * Runs work, and fails if any of its statements did. The database may have rolled back already,
   * and would then report a commit of nothing as a success.
   */
  public <T> T whole(Function<Session, T> work) {
    failure = null;
    T result = work.apply(this);
    if (failure != null) {
      throw failure;
    }
    return result;
  }

  /** A network timeout bounds only reads, so a large write to a hung server needs a watchdog. */
  public <T> T watched(long weight, Call<Connection, T> work) {
    savepoint.setIfDue();
    if (weight < MAY_BLOCK || borrowed == null) {
      return call(work);
    }
    return call(
        same -> {
          try (Watchdog watchdog =
              Watchdog.after(database.networkTimeoutMillis(), () -> same.abort(Runnable::run))) {
            return work.on(same);
          }
        });
  }

  /**
   * Bounds a statement. On the host's connection, a late cancel of ours could hit the host's own.
   */
  private @Nullable Watchdog limit(Statement statement, String sql) throws SQLException {
    boolean inPlace = borrowed != null && behaviour().hasCostlyQueryTimeout();
    if (!inPlace) {
      limit(statement);
    }
    boolean beside =
        borrowed != null && behaviour().timesOutOnlyLockWaits() && sql.startsWith("SELECT");
    return inPlace || beside ? Watchdog.after(timeoutSeconds() * 1000, statement::cancel) : null;
  }

  private <T> T withHandle(long weight, Function<Handle, T> work) {
    return watched(
        weight,
        same -> {
          try (Handle handle = database.handles().open(same)) {
            return work.apply(handle);
          }
        });
  }

  private <S extends SqlStatement<S>> S limited(S statement) {
    return behaviour().usesQueryTimeout(this)
        ? statement.setQueryTimeout(timeoutSeconds())
        : statement;
  }

  private void limit(Statement statement) throws SQLException {
    if (behaviour().usesQueryTimeout(this)) {
      statement.setQueryTimeout(timeoutSeconds());
    }
  }

  private String withSettings(String sql) {
    written |= !sql.startsWith("SELECT");
    return behaviour().withSettings(sql, timeoutSeconds());
  }
}
