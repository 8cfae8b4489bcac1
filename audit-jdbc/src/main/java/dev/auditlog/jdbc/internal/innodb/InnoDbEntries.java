package dev.auditlog.jdbc.internal.innodb;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.StandardValues;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.EntryStatements;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;

/** Entries on MariaDB and MySQL: many rows a statement, within the server's packet size. */
public abstract class InnoDbEntries extends EntryStatements {
  private static final int ROWS_A_STATEMENT = 1000;

  /** Sends under 1 MB, whatever the text. For more, the driver takes a buffer of 16 MB. */
  private static final long HEAVIEST_STATEMENT = 640 << 10;

  /** More than a statement's own text and a row's numbers, times and ids take. */
  private static final int OVERHEAD = 2000;

  private static final String ESCAPED = "\"'\\\n\r";

  private final long largestPacket;
  private final long surelyFits;

  protected InnoDbEntries(Session session, long largestPacket) {
    super(session);
    this.largestPacket = largestPacket;
    // A char weighs two, and takes at most three bytes when it is encoded or escaped.
    this.surelyFits = (largestPacket - OVERHEAD) / 2;
  }

  /** Inserts rows that fit one statement, and returns the ids that existed. */
  protected abstract Set<UUID> insertBatch(List<Row> batch, UUID receipt);

  @Override
  protected final Set<UUID> insert(List<Row> rows, UUID receipt) {
    Set<UUID> existing = new HashSet<>();
    for (List<Row> batch : batches(rows, ROWS_A_STATEMENT, heaviestStatement())) {
      if (batch.size() == 1 && weight(batch) > surelyFits) {
        requireFits(batch.get(0));
      }
      existing.addAll(insertBatch(batch, receipt));
    }
    return existing;
  }

  protected final long heaviestStatement() {
    return Math.min(HEAVIEST_STATEMENT, surelyFits);
  }

  protected final String insertValues(List<Row> rows) {
    List<Column> columns = Columns.of(rows);
    return insertInto(columns) + values(columns, rows.size());
  }

  /** Binds the rows after {@code bound} other parameters. */
  protected final void bindRows(
      PreparedStatement statement, int bound, List<Row> rows, UUID receipt) throws SQLException {
    Columns.bind(dialect, statement, bound, Columns.of(rows), rows, receipt);
  }

  /** The server would hang up instead, which looks like an outage and would be retried for ever. */
  private void requireFits(Row row) {
    long bytes = OVERHEAD;
    for (Column column : Columns.ALL) {
      if (row.get(column) instanceof String text) {
        bytes +=
            text.getBytes(UTF_8).length + text.chars().filter(c -> ESCAPED.indexOf(c) >= 0).count();
      }
    }
    if (bytes > largestPacket) {
      throw new AuditException(
          "An entry of "
              + bytes
              + " bytes is more than the server's max_allowed_packet of "
              + largestPacket
              + ". Raise that setting, and restart the application.");
    }
  }

  /** A join, as the optimizer takes longer over a thousand ranges than over reading their rows. */
  @Override
  protected List<Row> find(List<EntryKey> keys) {
    if (keys.size() == 1) {
      return super.find(keys);
    }
    StringJoiner pairs = new StringJoiner(",", "[", "]");
    keys.forEach(
        key ->
            pairs.add(
                "["
                    + StandardValues.micros(key.occurredAt())
                    + ",\""
                    + HexFormat.of().formatHex(StandardValues.bytes(key.id()))
                    + "\"]"));
    Sql sql =
        session
            .sql("SELECT " + selected(wholeRow))
            .add(
                " FROM JSON_TABLE(?, '$[*]' COLUMNS (t BIGINT PATH '$[0]', i CHAR(32) PATH '$[1]')) k STRAIGHT_JOIN "
                    + table
                    + timeHint())
            .add(
                " ON occurred_at = TIMESTAMPADD(MICROSECOND, k.t, TIMESTAMP '1970-01-01 00:00:00') AND id = UNHEX(k.i)")
            .add(" WHERE occurred_at BETWEEN ? AND ?")
            .withText(pairs.toString())
            .withTime(keys.get(0).occurredAt())
            .withTime(keys.get(keys.size() - 1).occurredAt());
    return session.statement(sql, statement -> Session.all(statement, this::row));
  }

  /**
   * A join, so that each key is one probe. A range of keys would also lock the row after each, and
   * wait if that is the host's uncommitted one.
   */
  @Override
  protected int delete(List<EntryKey> keys) {
    String key = "SELECT CAST(? AS DATETIME(6)) t, CAST(? AS BINARY(16)) i";
    Sql sql =
        session
            .sql(
                "DELETE " + table + " FROM (" + Sql.repeat(key, " UNION ALL ", keys.size()) + ") k")
            .add(
                " STRAIGHT_JOIN "
                    + table
                    + timeHint()
                    + " ON occurred_at = k.t AND id = k.i WHERE occurred_at BETWEEN ? AND ?");
    keys.forEach(each -> sql.withTime(each.occurredAt()).withId(each.id()));
    sql.withTime(keys.get(0).occurredAt()).withTime(keys.get(keys.size() - 1).occurredAt());
    return session.statement(sql, PreparedStatement::executeUpdate);
  }

  @Override
  protected Optional<String> lengthFunction() {
    return Optional.of("OCTET_LENGTH");
  }

  @Override
  protected String joinByKey() {
    return " STRAIGHT_JOIN " + table + timeHint();
  }

  @Override
  protected String timeHint() {
    return " FORCE INDEX (" + session.names().bare("entry_by_time") + ")";
  }
}
