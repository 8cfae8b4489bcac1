package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.table.SqlReceiptTable;
import java.util.List;
import java.util.UUID;

/** Receipts on PostgreSQL. Ids go as one array, so that one plan serves any number. */
class PostgresReceipts extends SqlReceiptTable {
  PostgresReceipts(Session session) {
    super(session);
  }

  @Override
  protected Sql among(Sql sql, List<UUID> ids) {
    return withIds(sql.add(" = ANY (CAST(? AS uuid[]))"), ids);
  }

  @Override
  protected Sql pairs(Sql sql, List<UUID> ids, long number) {
    return withIds(sql.add("SELECT unnest(CAST(? AS uuid[])), ?"), ids).withNumber(number);
  }

  private static Sql withIds(Sql sql, List<UUID> ids) {
    return sql.withArray("uuid", ids.stream().map(UUID::toString).toArray(String[]::new));
  }
}
