package dev.auditlog.jdbc.internal;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.table.EntryStatements;
import dev.auditlog.jdbc.internal.table.SqlReceiptTable;
import dev.auditlog.spi.Partitioning;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.ReceiptTable;
import dev.auditlog.spi.Row;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What the built-in dialects do beyond spelling SQL: transactions, locks and fast paths. It is
 * apart from {@link Dialect} so that it can change. The defaults are plain JDBC, and serve other
 * dialects.
 */
public interface DatabaseBehaviour {
  DatabaseBehaviour STANDARD = new DatabaseBehaviour() {};

  /** Learns about the database, or refuses it. Called once, before anything else is run. */
  default void inspect(Session session) {}

  /** Learns how the tables are laid out. Called once they exist, and in each round of upkeep. */
  default void inspectTables(Database database) {}

  /** Readies a connection that has just been borrowed. */
  default void onBorrow(Session session) {}

  /** The time by the database's clock. No SQL for that works everywhere. */
  default Optional<Instant> now(Session session) {
    return Optional.empty();
  }

  default int writers() {
    return 1;
  }

  /** Whether a write transaction locks the whole database. */
  default boolean hasOneWriteLock() {
    return false;
  }

  /** Whether a commit may wait for a standby, which it does only if it has written something. */
  default boolean mayHaveStandbys() {
    return false;
  }

  /** Whether an interrupt during a statement would close the database's file for every thread. */
  default boolean isHarmedByInterrupts() {
    return false;
  }

  /** Whether JDBC's query timeout is the way to bound one statement. */
  default boolean usesQueryTimeout(Session session) {
    return true;
  }

  /** Whether that timeout wakes a thread for each statement, which a {@link Watchdog} avoids. */
  default boolean hasCostlyQueryTimeout() {
    return false;
  }

  /** Whether a query that is merely slow outlasts that timeout, and must be cancelled. */
  default boolean timesOutOnlyLockWaits() {
    return false;
  }

  /** Adds the settings that a query or a change of rows needs. */
  default String withSettings(String sql, int timeoutSeconds) {
    return sql;
  }

  /** Readies a connection in auto-commit to see all that is committed, and nothing else. */
  default void beginRead(Session session) {
    session.borrowed().readCommitted();
  }

  /** Starts a transaction in which each statement sees what was committed before it. */
  default void begin(Session session) {
    session.borrowed().readCommitted();
    session.borrowed().autoCommit(false);
  }

  default void commit(Session session) {
    session.run(Connection::commit);
  }

  default void rollback(Session session) {
    session.run(Connection::rollback);
  }

  /** Runs work in the host's transaction, so that all or none of it can be committed. */
  default <T> T atomically(Session session, Supplier<T> work) {
    return session.savepoint().around(true, work);
  }

  /** Runs work that changes the schema, apart from other nodes' as far as the database needs. */
  default void changeSchema(Database database, Consumer<Session> work) {
    database.transaction(
        session -> {
          work.accept(session);
          return true;
        });
  }

  /** The names of a table's columns, or none if there is no such table. */
  default List<String> columns(Session session, String table) {
    return session.call(
        connection -> {
          DatabaseMetaData database = connection.getMetaData();
          String name = session.names().bare(table);
          String stored =
              database.storesUpperCaseIdentifiers() ? name.toUpperCase(Locale.ROOT) : name;
          String schema = session.names().schema();
          String escaped = database.getSearchStringEscape() + "_";
          return column(
              "COLUMN_NAME",
              database.getColumns(
                  connection.getCatalog(),
                  schema == null ? connection.getSchema() : schema.replace("_", escaped),
                  stored.replace("_", escaped),
                  "%"));
        });
  }

  /** The names of the entry table's indexes. */
  default List<String> indexes(Session session) {
    return List.of();
  }

  /** Whether a policy may hide some entries from a session. */
  default boolean hidesRows(Session session) {
    return false;
  }

  /** Whether the derived tables would show what such a policy hides. */
  default boolean hasUnguardedTables(Session session) {
    return false;
  }

  default void guardTables(Session session) {}

  default EntryDdl ddl(Database database) {
    return new EntryDdl(database, 0);
  }

  /** The schema that holds the log, or would, if none is named. Empty leaves names unqualified. */
  default Optional<String> defaultSchema(Session session) {
    return Optional.empty();
  }

  default List<String> schemas(Session session) {
    return session.call(connection -> column("TABLE_SCHEM", connection.getMetaData().getSchemas()));
  }

  private static List<String> column(String label, ResultSet results) throws SQLException {
    try (results) {
      List<String> values = new ArrayList<>();
      while (results.next()) {
        values.add(results.getString(label));
      }
      return values;
    }
  }

  default String quoted(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }

  /** The publication that would send a new table's rows to subscribers that lack the table. */
  default Optional<String> publicationOfNewTables(Session session) {
    return Optional.empty();
  }

  /** Gives a new table the owner and the grants of another, where rights go by table. */
  default void copyRights(Session session, String from, String to) {}

  /** Runs an INSERT of one row unless its key exists, and tells whether it did. */
  default boolean insertUnlessPresent(Session session, Sql insert) {
    return session.statement(
        session.dialect().unlessPresent(insert.text()),
        0,
        statement -> {
          insert.bindTo(statement);
          return EntryStatements.inserted(statement);
        });
  }

  default ReceiptTable receipts(Session session) {
    return new SqlReceiptTable(session);
  }

  default EntryStatements entries(Session session) {
    return new EntryStatements(session);
  }

  /**
   * Inserts rows with their related resources, and their receipt unless a row exists, in one round
   * trip.
   *
   * @return the ids that existed; or empty, with nothing stored, if there is no such way
   */
  default Optional<Set<UUID>> insertWithReceipt(Session session, List<Row> rows, Receipt receipt) {
    return Optional.empty();
  }

  default boolean tryAppend(
      Database database, List<Row> rows, Receipt receipt, BooleanSupplier wanted) {
    return false;
  }

  default void sync(Database database) {}

  default PartitionMaintenance upkeep(
      Database database, Partitioning partitioning, boolean evenIfPublished) {
    return PartitionMaintenance.NONE;
  }
}
