package dev.auditlog.it;

import dev.auditlog.testbed.ScratchDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A copy of a log's tables, made and put back with SQL. */
public final class Backup {
  private static final List<String> TABLES =
      List.of("entry", "receipt", "sealed_receipt", "segment", "head", "history", "key");
  private static final AtomicInteger COUNT = new AtomicInteger();

  private final ScratchDatabase database;
  private final List<String> tables;
  private final String prefix = "saved" + COUNT.incrementAndGet() + "_";

  private Backup(ScratchDatabase database, List<String> tables) {
    this.database = database;
    this.tables = tables;
    tables.forEach(
        table ->
            database.update("CREATE TABLE " + prefix + table + " AS SELECT * FROM audit_" + table));
  }

  /** Copies the entries, the ledger and the keys. */
  public static Backup of(ScratchDatabase database) {
    return new Backup(database, TABLES);
  }

  /** Copies the loggers' shared state too. */
  public static Backup withState(ScratchDatabase database) {
    return new Backup(database, Stream.concat(TABLES.stream(), Stream.of("state")).toList());
  }

  /** Puts all back, in one transaction. */
  public void restore() {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      for (String table : tables) {
        statement.execute("DELETE FROM audit_" + table);
        statement.execute("INSERT INTO audit_" + table + " SELECT * FROM " + prefix + table);
      }
      connection.commit();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Adds the copied rows of one table that match a condition. */
  public void putBack(String table, String where) {
    database.update(
        "INSERT INTO audit_" + table + " SELECT * FROM " + prefix + table + " WHERE " + where);
  }
}
