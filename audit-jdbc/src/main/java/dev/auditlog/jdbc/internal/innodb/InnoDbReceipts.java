package dev.auditlog.jdbc.internal.innodb;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.table.SqlReceiptTable;
import java.util.List;
import java.util.UUID;

/** Receipts on MariaDB and MySQL. */
final class InnoDbReceipts extends SqlReceiptTable {
  InnoDbReceipts(Session session) {
    super(session);
  }

  /** A join, so that each id is one probe. With IN, it waits for the host's uncommitted rows. */
  @Override
  protected Sql deletion(String table, List<UUID> ids) {
    String keys = Sql.repeat("SELECT CAST(? AS BINARY(16)) i", " UNION ALL ", ids.size());
    Sql sql = session.sql("DELETE " + table + " FROM (" + keys + ") k");
    ids.forEach(sql::withId);
    return sql.add(" STRAIGHT_JOIN " + table + " FORCE INDEX (PRIMARY) ON id = k.i");
  }
}
