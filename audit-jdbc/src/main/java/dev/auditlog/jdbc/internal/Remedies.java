package dev.auditlog.jdbc.internal;

import java.sql.SQLException;
import java.util.Set;

/** What to do about a fault of the database. Only one that passes by itself advises a retry. */
final class Remedies {
  private static final int SQLITE_BUSY = 5;
  private static final Set<Integer> CHANGED_SINCE_SNAPSHOT = Set.of(1020);

  private Remedies() {}

  static String of(SQLException fault) {
    String state = String.valueOf(fault.getSQLState());
    if (fault.getSQLState() == null && fault.getErrorCode() == SQLITE_BUSY) {
      return "Another transaction holds SQLite's one write lock. If it is the caller's own, use"
          + " logIn(connection), or give the logger a journal.";
    }
    if (SqlErrors.isDenied(fault)) {
      return "The database user lacks a right. Grant it; or, if it is for DDL, apply the schema"
          + " files yourself and use SchemaHandling.VALIDATE.";
    }
    if (SqlErrors.isTimeout(fault)) {
      return "A statement timed out. Look for a transaction that holds a lock on the audit tables,"
          + " or narrow the query, or raise the store's timeout.";
    }
    if (SqlErrors.isReadOnly(fault)) {
      return "The connection is read-only. Use a transaction that may write, and after a failover"
          + " check that new connections reach the primary.";
    }
    if (SqlErrors.isGeneral(fault, CHANGED_SINCE_SNAPSHOT)) {
      return "Another transaction stored the same entry or key after this one took its snapshot,"
          + " which innodb_snapshot_isolation does not allow. Only a new transaction can succeed.";
    }
    if (state.matches("08...|57P0.|53300")) {
      return "The connection was lost or refused. Check that the database is up.";
    }
    return switch (state) {
      case "40001", "40P01" ->
          "It conflicted with another transaction. Only a new transaction can succeed.";
      case "25P02" -> "An earlier statement failed in this transaction, which can only roll back.";
      case "42P01", "42S02", "42S04", "3F000" ->
          "An audit table is missing. Check that the connection is to the log's own database, and"
              + " that nobody has dropped or renamed the table.";
      case "54000" ->
          "PostgreSQL has reached a limit. If its log speaks of wraparound, run VACUUM.";
      case "53200" ->
          "If PostgreSQL is out of locks, give the query a time range, or raise"
              + " max_locks_per_transaction: each partition takes six.";
      default -> "The database's own log may have the reason.";
    };
  }
}
