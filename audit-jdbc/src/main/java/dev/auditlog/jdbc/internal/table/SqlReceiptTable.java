package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.ReceiptTable;
import java.sql.PreparedStatement;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/** The waiting and the sealed receipts. Lists of ids go by plain JDBC, as their SQL varies. */
public class SqlReceiptTable implements ReceiptTable {

  private static final int IDS_A_STATEMENT = 256;

  protected final Session session;
  private final String waiting;
  private final String sealed;

  public SqlReceiptTable(Session session) {
    this.session = session;
    this.waiting = session.table("receipt");
    this.sealed = session.table("sealed_receipt");
  }

  @Override
  public void insert(Receipt receipt) {
    session.statement(
        session
            .sql("INSERT INTO " + waiting + " (id, content) VALUES (?, ?)")
            .withId(receipt.id())
            .withBytes(receipt.content()),
        PreparedStatement::executeUpdate);
  }

  @Override
  public List<Receipt> waiting(@Nullable UUID after, int limit) {
    String select = "SELECT id, content FROM " + waiting;
    String page = " ORDER BY id " + session.dialect().page(0, limit);
    RowMapper<Receipt> receipt = (row, context) -> new Receipt(session.id(row, 1), row.getBytes(2));
    return after == null
        ? session.list(receipt, select + page)
        : session.list(receipt, select + " WHERE id > ?" + page, after);
  }

  @Override
  public void markSealed(Collection<UUID> ids, long segment) {
    for (List<UUID> chunk : chunks(ids)) {
      run(deletion(waiting, chunk));
      run(pairs(session.sql("INSERT INTO " + sealed + " (id, segment) "), chunk, segment));
    }
  }

  @Override
  public Map<UUID, Long> segmentsOf(Collection<UUID> ids) {
    Map<UUID, Long> segments = new HashMap<>();
    for (List<UUID> chunk : chunks(ids)) {
      session
          .statement(
              among(session.sql("SELECT id, segment FROM " + sealed + " WHERE id"), chunk),
              statement ->
                  Session.all(statement, row -> Map.entry(session.id(row, 1), row.getLong(2))))
          .forEach(found -> segments.put(found.getKey(), found.getValue()));
    }
    return segments;
  }

  @Override
  public void forgetSealed(Collection<UUID> ids) {
    chunks(ids).forEach(chunk -> run(deletion(sealed, chunk)));
  }

  /**
   * Writes and changes nothing, so that this transaction's commit waits until the synchronous
   * standbys have it, and with it all earlier commits.
   */
  public final void makeCommitWait() {
    UUID id = UUID.randomUUID();
    insert(new Receipt(id, new byte[1]));
    run(session.sql("DELETE FROM " + waiting + " WHERE id = ?").withId(id));
  }

  /** Adds what follows a column to test that it has one of the ids. */
  protected Sql among(Sql sql, List<UUID> ids) {
    return sql.in(Column.Type.ID, ids);
  }

  /** Adds the source of an INSERT: a row for each id, with the number. */
  protected Sql pairs(Sql sql, List<UUID> ids, long number) {
    ids.forEach(id -> sql.withId(id).withNumber(number));
    return sql.add("VALUES " + Sql.repeat("(?, ?)", ", ", ids.size()));
  }

  protected Sql deletion(String table, List<UUID> ids) {
    return among(session.sql("DELETE FROM " + table + " WHERE id"), ids);
  }

  private void run(Sql sql) {
    session.statement(sql, PreparedStatement::executeUpdate);
  }

  private static List<List<UUID>> chunks(Collection<UUID> ids) {
    return Sql.chunks(new TreeSet<>(ids), IDS_A_STATEMENT);
  }
}
