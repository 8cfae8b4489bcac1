package dev.auditlog.jdbc.internal.mysql;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.innodb.InnoDbEntries;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * Inserts entries on MySQL. INSERT IGNORE would also cut values, and not say which rows it left
 * out. So rows go in plainly, and a duplicate, which undoes only its statement, is looked up.
 */
final class MySqlEntries extends InnoDbEntries {
  MySqlEntries(Session session, long largestPacket) {
    super(session, largestPacket);
  }

  /**
   * With {@code =}, the optimiser of 8.4 compares a column's texts with each other by the
   * connection's collation, and finds rows whose tenant is both "t" and "T".
   */
  @Override
  protected String equalsText() {
    return " <=> ";
  }

  @Override
  protected Set<UUID> insertBatch(List<Row> batch, UUID receipt) {
    if (batch.isEmpty() || insertAll(batch, receipt)) {
      return Set.of();
    }
    if (batch.size() == 1) {
      return Set.of(batch.get(0).id());
    }
    Set<UUID> existing = new HashSet<>();
    find(batch.stream().map(Row::key).sorted(Comparator.comparing(EntryKey::occurredAt)).toList())
        .forEach(row -> existing.add(row.id()));
    if (existing.isEmpty()) {
      // The host's snapshot hides the row, and a locking read would lock the gaps of all the
      // others.
      int half = batch.size() / 2;
      existing.addAll(insertBatch(batch.subList(0, half), receipt));
      existing.addAll(insertBatch(batch.subList(half, batch.size()), receipt));
    } else {
      List<Row> rest = batch.stream().filter(row -> !existing.contains(row.id())).toList();
      existing.addAll(insertBatch(rest, receipt));
    }
    return existing;
  }

  /** Inserts rows by one statement, or none if they are too large for that or an id exists. */
  boolean insertIfAllNew(List<Row> rows, UUID receipt) {
    return weight(rows) <= heaviestStatement() && insertAll(rows, receipt);
  }

  private boolean insertAll(List<Row> batch, UUID receipt) {
    return session.statement(
        insertValues(batch),
        weight(batch),
        statement -> {
          bindRows(statement, 0, batch, receipt);
          return MySqlDialect.insertedWhole(statement);
        });
  }
}
