package dev.auditlog.jdbc.internal.innodb;

import static java.util.Objects.requireNonNull;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.DatabaseBehaviour;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.StandardValues;
import dev.auditlog.jdbc.internal.TableNames;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.ReceiptTable;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What MariaDB and MySQL spell and do alike. */
public abstract class InnoDbDialect implements Dialect, DatabaseBehaviour {
  /** Times go as text and come as numbers: the driver would pass them through the JVM's zone. */
  private static final DateTimeFormatter DATETIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private volatile long largestPacket;

  /** Whether it is a MariaDB server, whichever driver tells. */
  protected static boolean isMariaDb(DatabaseMetaData database) throws SQLException {
    String product = database.getDatabaseProductName();
    return product.equals("MariaDB")
        || (product.equals("MySQL") && database.getDatabaseProductVersion().contains("MariaDB"));
  }

  protected static boolean hasMariaDbsDriver(DatabaseMetaData database) throws SQLException {
    return database.getDriverName().contains("MariaDB");
  }

  protected static int version(DatabaseMetaData database) throws SQLException {
    return database.getDatabaseMajorVersion() * 1000 + database.getDatabaseMinorVersion();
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

  @Override
  public String quoted(String identifier) {
    return "`" + identifier.replace("`", "``") + "`";
  }

  @Override
  public void inspect(Session session) {
    largestPacket = session.value(long.class, "SELECT @@max_allowed_packet").orElseThrow();
  }

  protected final long largestPacket() {
    return largestPacket;
  }

  @Override
  public Optional<String> defaultSchema(Session session) {
    return Optional.of(
        session.value(String.class, "SELECT DATABASE()").orElseThrow(TableNames::noDefaultSchema));
  }

  @Override
  public List<String> schemas(Session session) {
    return session.texts("SELECT schema_name FROM information_schema.schemata");
  }

  @Override
  public List<String> columns(Session session, String table) {
    return session.texts(
        "SELECT column_name FROM information_schema.columns WHERE table_schema = ? AND table_name = ?",
        requireNonNull(session.names().schema()),
        session.names().bare(table));
  }

  @Override
  public List<String> indexes(Session session) {
    return session.texts(
        "SELECT DISTINCT index_name FROM information_schema.statistics WHERE table_schema = ? AND table_name = ?",
        requireNonNull(session.names().schema()),
        session.names().bare("entry"));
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
  public boolean mayHaveStandbys() {
    return true;
  }

  @Override
  public void beginRead(Session session) {
    if (session.call(Connection::getTransactionIsolation)
        == Connection.TRANSACTION_READ_UNCOMMITTED) {
      session.borrowed().readCommitted();
    }
  }

  /**
   * The assignments for a SET that give session variables our timeout, until the connection goes
   * back.
   */
  public static String timeoutsWhileBorrowed(Session session, String... variables) {
    session.borrowed().onReturn(unused -> session.execute("SET " + restoring(variables)));
    return timeouts(session, variables);
  }

  /** The assignments that give session variables our timeout, and keep their values. */
  protected static String timeouts(Session session, String... variables) {
    return forEach(variables, "@audit_# = @@#, SESSION # = " + session.timeoutSeconds());
  }

  /** The assignments that undo {@link #timeouts}. */
  protected static String restoring(String... variables) {
    return forEach(
        variables, "SESSION # = COALESCE(CAST(@audit_# AS UNSIGNED), @@#), @audit_# = NULL");
  }

  private static String forEach(String[] variables, String assignments) {
    StringJoiner all = new StringJoiner(", ");
    for (String variable : variables) {
      all.add(assignments.replace("#", variable));
    }
    return all.toString();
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
  public ReceiptTable receipts(Session session) {
    return new InnoDbReceipts(session);
  }
}
