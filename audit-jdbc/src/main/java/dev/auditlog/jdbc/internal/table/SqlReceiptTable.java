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
import org.jspecify.annotations.Nullable;

/** The waiting and the sealed receipts. */
final class SqlReceiptTable implements ReceiptTable {
  private static final int IDS_A_STATEMENT = 256;

  private final Session session;
  private final String waiting;
  private final String sealed;

  SqlReceiptTable(Session session) {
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
    Sql sql = session.sql("SELECT id, content FROM " + waiting);
    if (after != null) {
      sql.add(" WHERE id > ?").withId(after);
    }
    return session.list(
        sql.add(" ORDER BY id " + session.dialect().page(0, limit)),
        row -> new Receipt(session.id(row, 1), row.getBytes(2)));
  }

  @Override
  public void markSealed(Collection<UUID> ids, long segment) {
    for (List<UUID> chunk : chunks(ids)) {
      delete(waiting, chunk);
      Sql insert =
          session.sql(
              "INSERT INTO "
                  + sealed
                  + " (id, segment) VALUES "
                  + Sql.repeat("(?, ?)", ", ", chunk.size()));
      chunk.forEach(id -> insert.withId(id).withNumber(segment));
      session.update(insert);
    }
  }

  @Override
  public Map<UUID, Long> segmentsOf(Collection<UUID> ids) {
    Map<UUID, Long> segments = new HashMap<>();
    for (List<UUID> chunk : chunks(ids)) {
      session
          .list(
              session
                  .sql("SELECT id, segment FROM " + sealed + " WHERE id")
                  .in(Column.Type.ID, chunk),
              row -> Map.entry(session.id(row, 1), row.getLong(2)))
          .forEach(found -> segments.put(found.getKey(), found.getValue()));
    }
    return segments;
  }

  @Override
  public void forgetSealed(Collection<UUID> ids) {
    chunks(ids).forEach(chunk -> delete(sealed, chunk));
  }

  private void delete(String table, List<UUID> ids) {
    Sql sql = session.sql(session.mechanics().deleteByIds(table, ids.size()));
    ids.forEach(sql::withId);
    session.update(sql);
  }

  private static List<List<UUID>> chunks(Collection<UUID> ids) {
    return Sql.chunks(new TreeSet<>(ids), IDS_A_STATEMENT);
  }
}
