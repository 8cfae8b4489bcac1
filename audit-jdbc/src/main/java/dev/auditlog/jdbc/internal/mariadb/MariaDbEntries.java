package dev.auditlog.jdbc.internal.mariadb;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.innodb.InnoDbEntries;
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
    long weight = weight(rows) + receipt.content().length;
    if (weight > heaviestStatement()) {
      return false;
    }
    String block =
        "BEGIN NOT ATOMIC DECLARE EXIT HANDLER FOR SQLWARNING, "
            + MariaDbDialect.DUPLICATE_KEY
            + " BEGIN ROLLBACK AND NO CHAIN NO RELEASE; SELECT FALSE; END; START TRANSACTION; INSERT INTO "
            + session.table("receipt")
            + " (id, content) VALUES (?, ?); "
            + insertValues(rows)
            + "; COMMIT AND NO CHAIN NO RELEASE; SELECT TRUE; END";
    return session.statement(
        block,
        weight,
        statement -> {
          dialect.bind(statement, 1, Column.Type.ID, receipt.id());
          statement.setBytes(2, receipt.content());
          bindRows(statement, 2, rows, receipt.id());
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
