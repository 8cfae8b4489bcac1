package dev.auditlog.jdbc.internal.mariadb;

import dev.auditlog.jdbc.internal.Savepoint;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.jdbc.internal.innodb.InnoDbEntries;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.SqlRelatedIndex;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Inserts entries on MariaDB, which can say which rows it took, and run a block of statements. */
final class MariaDbEntries extends InnoDbEntries {
  MariaDbEntries(Session session, long largestPacket) {
    super(session, largestPacket);
  }

  /**
   * Commits rows and receipt in one round trip, or nothing if they are too large, an id exists or
   * the server has a warning. If it throws, the transaction must be rolled back.
   */
  boolean append(List<Row> rows, Receipt receipt) {
    return inBlock(
        "START TRANSACTION",
        "COMMIT AND NO CHAIN NO RELEASE",
        "ROLLBACK AND NO CHAIN NO RELEASE",
        rows,
        receipt);
  }

  /** The same in the host's transaction, before any other statement of ours. */
  boolean appendUnderSavepoint(List<Row> rows, Receipt receipt) {
    String undo = Savepoint.ROLL_BACK + "; " + Savepoint.RELEASE;
    return session
        .savepoint()
        .setAndReleasedBy(() -> inBlock(Savepoint.SET, Savepoint.RELEASE, undo, rows, receipt));
  }

  private boolean inBlock(String begin, String keep, String undo, List<Row> rows, Receipt receipt) {
    SqlRelatedIndex related = new SqlRelatedIndex(session);
    Sql links = related.values(rows).orElse(null);
    long weight = weight(rows) + receipt.content().length;
    if (links == null || weight + links.weight() > heaviestStatement()) {
      return false;
    }
    String block =
        "BEGIN NOT ATOMIC DECLARE EXIT HANDLER FOR SQLWARNING, "
            + MariaDbDialect.DUPLICATE_KEY
            + " BEGIN "
            + undo
            + "; SELECT FALSE; END; "
            + begin
            + "; INSERT INTO "
            + session.table("receipt")
            + " (id, content) VALUES (?, ?); "
            + insertValues(rows)
            + (links.text().isEmpty() ? "" : "; " + related.insertInto() + links.text())
            + "; "
            + keep
            + "; SELECT TRUE; END";
    return session.statement(
        block,
        weight,
        statement -> {
          dialect.bind(statement, 1, Column.Type.ID, receipt.id());
          statement.setBytes(2, receipt.content());
          bindRows(statement, 2, rows, receipt.id());
          links.bindTo(statement, 2 + Columns.of(rows).size() * rows.size());
          return Session.all(statement, results -> results.getBoolean(1)).get(0);
        });
  }

  @Override
  protected Set<UUID> insertBatch(List<Row> batch, UUID receipt) {
    List<UUID> inserted =
        session.statement(
            dialect.unlessPresent(insertValues(batch)) + " RETURNING id",
            weight(batch),
            statement -> {
              bindRows(statement, 0, batch, receipt);
              List<UUID> ids = Session.all(statement, results -> session.id(results, 1));
              MariaDbDialect.requireOnlyDuplicates(statement);
              return ids;
            });
    return leftOut(batch, inserted);
  }
}
