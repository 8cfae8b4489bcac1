package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.sql.PreparedStatement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Entries in a table that Citus has distributed, while the other tables stay on the coordinator.
 *
 * <p>Citus commits in two phases only if it sees more than one shard written, and does not count
 * the coordinator's own tables. A crash could then keep a row and lose its receipt, or lose a row
 * and its purge record. So each change here has a form that always takes two phases.
 */
final class CitusEntries extends PostgresEntries {
  CitusEntries(Session session) {
    super(session);
  }

  /** Rows from arrays reach the workers by COPY, which takes two phases. */
  @Override
  protected int mostRowsAsValues() {
    return 0;
  }

  /** Citus takes no LATERAL probe, so each shard is asked for all the times and all the ids. */
  @Override
  protected List<Row> find(List<EntryKey> keys) {
    if (keys.size() == 1) {
      return super.find(keys);
    }
    Set<EntryKey> wanted = new HashSet<>(keys);
    Sql sql = among(session.sql(selectRows()), keys);
    return session.statement(sql, statement -> Session.all(statement, this::row)).stream()
        .filter(row -> wanted.contains(row.key()))
        .toList();
  }

  /** One statement for every shard, however few the keys. */
  @Override
  protected int delete(List<EntryKey> keys) {
    Sql sql =
        among(session.sql("DELETE FROM " + table), keys)
            .add(" AND ((occurred_at, id) IN (SELECT * FROM unnest(")
            .add(array(Column.Type.TIME) + ", " + array(Column.Type.ID) + "))) IS TRUE");
    return session.statement(withKeys(sql, keys), PreparedStatement::executeUpdate);
  }

  @Override
  protected String hiddenText() {
    return "?";
  }

  @Override
  protected String cursorTime() {
    return "?";
  }

  /** IS TRUE keeps the ids from pruning shards, and the index from trying each with each time. */
  private static Sql among(Sql sql, List<EntryKey> keys) {
    sql.add(" WHERE occurred_at = ANY (" + array(Column.Type.TIME) + ")")
        .add(" AND (id = ANY (" + array(Column.Type.ID) + ")) IS TRUE");
    return withKeys(sql, keys);
  }
}
