package dev.auditlog.jdbc.internal.mariadb;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.DatabaseBehaviour;
import dev.auditlog.jdbc.internal.PartitionMaintenance;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.StandardValues;
import dev.auditlog.jdbc.internal.table.EntryStatements;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Partitioning;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.ReceiptTable;
import dev.auditlog.spi.Row;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * MariaDB, from 10.6, alone or as a Galera cluster. Settings are made for one statement at a time.
 */
public final class MariaDbDialect implements Dialect, DatabaseBehaviour {
  /** Times go as text and come as numbers: the driver would pass them through the JVM's zone. */
  private static final DateTimeFormatter DATETIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  static final int DUPLICATE_KEY = 1062;

  private volatile boolean galera;
  private volatile boolean takesBlocks;
  private volatile long largestPacket;
  private volatile long idleSeconds;

  @Override
  public String name() {
    return "mariadb";
  }

  @Override
  public boolean accepts(DatabaseMetaData database) throws SQLException {
    return database.getDatabaseProductName().equals("MariaDB")
        && database.getDatabaseMajorVersion() * 1000 + database.getDatabaseMinorVersion() >= 10_006;
  }

  @Override
  public String epochDay(String column, int offsetSeconds) {
    return "(TO_SECONDS(" + column + ") + " + offsetSeconds + ") DIV 86400 - TO_DAYS('1970-01-01')";
  }

  @Override
  public void bind(PreparedStatement statement, int index, Column.Type type, @Nullable Object value)
      throws SQLException {
    if (value instanceof Instant time) {
      statement.setString(index, DATETIME.format(time));
    } else if (value instanceof UUID id) {
      statement.setBytes(index, StandardValues.bytes(id));
    } else {
      StandardValues.bind(statement, index, type, value);
    }
  }

  @Override
  public String selected(String column, Column.Type type) {
    return type == Column.Type.TIME
        ? "TIMESTAMPDIFF(MICROSECOND, '1970-01-01', " + column + ")"
        : column;
  }

  @Override
  public @Nullable Object read(ResultSet results, int index, Column.Type type) throws SQLException {
    return StandardValues.readPlain(results, index, type);
  }

  @Override
  public String nullsLowest(String expression, boolean ascending) {
    return expression + (ascending ? "" : " DESC");
  }

  @Override
  public String page(long offset, int limit) {
    return "LIMIT " + limit + " OFFSET " + offset;
  }

  /**
   * Each use goes through {@link #requireOnlyDuplicates}. The alternatives are worse: the driver
   * logs a duplicate-key error with the key's values, and ON DUPLICATE KEY needs the UPDATE right.
   */
  @Override
  public String unlessPresent(String insert) {
    return "INSERT IGNORE" + insert.substring("INSERT".length());
  }

  /** Fails the transaction for whatever else IGNORE has made a warning of, such as a cut value. */
  static void requireOnlyDuplicates(Statement statement) throws SQLException {
    for (SQLWarning warning = statement.getWarnings();
        warning != null;
        warning = warning.getNextWarning()) {
      if (warning.getErrorCode() != DUPLICATE_KEY) {
        throw new SQLException("A value does not fit.", "22000", warning.getErrorCode());
      }
    }
  }

  @Override
  public boolean insertUnlessPresent(Session session, Sql insert) {
    return session.statement(
        unlessPresent(insert.text()),
        0,
        statement -> {
          insert.bindTo(statement);
          int inserted = statement.executeUpdate();
          requireOnlyDuplicates(statement);
          return inserted > 0;
        });
  }

  @Override
  public void inspect(Session session) {
    largestPacket = session.value(long.class, "SELECT @@max_allowed_packet").orElseThrow();
    idleSeconds = session.value(long.class, "SELECT @@idle_transaction_timeout").orElseThrow();
    galera =
        session
            .list((row, context) -> row.getString(2), "SHOW GLOBAL VARIABLES LIKE 'wsrep_on'")
            .contains("ON");
    // Oracle's mode has another syntax for them, and a cluster's conflicts are left to plain
    // statements.
    takesBlocks =
        !galera
            && !session.value(String.class, "SELECT @@sql_mode").orElseThrow().contains("ORACLE");
  }

  @Override
  public Optional<Instant> now(Session session) {
    return Optional.of(session.time("UTC_TIMESTAMP(6)"));
  }

  @Override
  public int writers() {
    return 2;
  }

  @Override
  public boolean usesQueryTimeout() {
    return false;
  }

  /** By default, sorting looks at 1,024 bytes of a value, and only 64 warnings are kept. */
  @Override
  public String withSettings(String sql, int timeoutSeconds) {
    String more =
        sql.startsWith("INSERT IGNORE")
            ? ", max_error_count = 65535"
            : sql.startsWith("SELECT") ? ", max_sort_length = 4096" : "";
    return "SET STATEMENT max_statement_time = " + timeoutSeconds + more + " FOR " + sql;
  }

  @Override
  public void beginRead(Session session) {
    if (session.call(Connection::getTransactionIsolation)
        == Connection.TRANSACTION_READ_UNCOMMITTED) {
      session.borrowed().readCommitted();
    }
    catchUp(session);
  }

  @Override
  public void begin(Session session) {
    catchUp(session);
    // If this machine vanishes, the server would keep its locks until TCP gives up, for hours.
    boolean limitIdling = idleSeconds == 0 || idleSeconds > session.timeoutSeconds();
    session.run(
        connection -> {
          try (Statement statement = connection.createStatement()) {
            // The driver sends a batch without waiting for each answer.
            if (limitIdling) {
              statement.addBatch(settingWhileBorrowed(session, "idle_transaction_timeout"));
            }
            statement.addBatch("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
            statement.addBatch("START TRANSACTION");
            statement.executeBatch();
          }
        });
  }

  /** The statement that gives a session variable our timeout, until the connection goes back. */
  static String settingWhileBorrowed(Session session, String variable) {
    String before = "@audit_" + variable;
    session
        .borrowed()
        .onReturn(
            unused ->
                session.execute(
                    "SET SESSION %1$s = COALESCE(CAST(%2$s AS UNSIGNED), @@%1$s), %2$s = NULL"
                        .formatted(variable, before)));
    return "SET %2$s = @@%1$s, SESSION %1$s = ".formatted(variable, before)
        + session.timeoutSeconds();
  }

  /** Waits until this node of a cluster has applied all that the others have committed. */
  private void catchUp(Session session) {
    if (galera) {
      session.execute("SET STATEMENT wsrep_sync_wait = 1 FOR SELECT 1");
    }
  }

  @Override
  public void commit(Session session) {
    session.execute("COMMIT AND NO CHAIN NO RELEASE");
  }

  @Override
  public void rollback(Session session) {
    session.execute("ROLLBACK AND NO CHAIN NO RELEASE");
  }

  @Override
  public void changeSchema(Database database, Consumer<Session> work) {
    database.read(
        session -> {
          work.accept(session);
          return true;
        });
  }

  @Override
  public boolean hasTable(Session session, String table) {
    String sql =
        "SELECT 1 FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = ?";
    return session.value(int.class, sql, table).isPresent();
  }

  @Override
  public PartitionMaintenance upkeep(Database database, Partitioning partitioning) {
    // Galera's DDL does not wait for a transaction that has used the table: it aborts it.
    return galera ? PartitionMaintenance.NONE : new MariaDbPartitions(database, partitioning);
  }

  @Override
  public EntryStatements entries(Session session) {
    return new MariaDbEntries(session, largestPacket);
  }

  @Override
  public ReceiptTable receipts(Session session) {
    return new MariaDbReceipts(session);
  }

  @Override
  public boolean tryAppend(
      Database database, List<Row> rows, Receipt receipt, BooleanSupplier wanted) {
    return takesBlocks
        && !rows.isEmpty()
        && database.autoCommitting(
            session -> {
              try {
                return wanted.getAsBoolean()
                    && new MariaDbEntries(session, largestPacket).append(rows, receipt);
              } catch (RuntimeException e) {
                // The block's transaction is still open.
                database.rollBack(session);
                throw e;
              }
            });
  }
}
