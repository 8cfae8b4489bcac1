package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns a driver's exception into one of ours. Drivers quote bound values and URLs, so the original
 * is never kept: the cause is a copy with its SQLSTATE, vendor code and stack, and with its text
 * only for kinds of error that have no value to quote.
 */
public final class SqlErrors {
  /**
   * Bad data, a constraint or a trigger. Not class 54, which PostgreSQL also uses to stop all
   * writes before its transaction ids wrap around.
   */
  private static final Pattern REFUSED = Pattern.compile("(22|23)...|P0001|45000");

  private static final Pattern VALUE_FREE =
      Pattern.compile("(08|25|28|3D|3F|53|57)...|55P03|42501|42P01|42S0[24]|70100");
  private static final Pattern URL_OR_MORE_LINES =
      Pattern.compile("(?is)(jdbc:|password=|; SQL statement|\\R).*");

  // SQLite has no SQLSTATE, only these result codes.
  private static final Set<Integer> SQLITE_REFUSED = Set.of(18, 19, 20);
  private static final Set<Integer> SQLITE_VALUE_FREE = Set.of(5, 6, 8, 10, 11, 13, 14, 26);
  private static final int SQLITE_BUSY = 5;
  private static final int SQLITE_INTERRUPT = 9;

  private static final Set<Integer> MARIADB_DENIED = Set.of(1044, 1142, 1227);
  private static final int MARIADB_LOCK_WAIT = 1205;
  private static final int H2_DENIED = 90096;

  private SqlErrors() {}

  /** For a fault of a statement, which may have had values bound. */
  public static AuditException ofStatement(Exception fault) {
    SQLException original = sqlCause(fault);
    if (original == null) {
      return new StoreUnavailableException(
          "The database driver failed with " + fault.getClass().getName() + ". Try again.",
          copy(fault, "", null, 0));
    }
    String state = original.getSQLState();
    int code = original.getErrorCode();
    boolean valueFree =
        !(original instanceof BatchUpdateException)
            && (state == null
                ? SQLITE_VALUE_FREE.contains(code)
                : VALUE_FREE.matcher(state).matches());
    SQLException cause = copy(original, valueFree ? text(original) : "", state, code);
    if (state == null ? SQLITE_REFUSED.contains(code) : REFUSED.matcher(state).matches()) {
      return new AuditException(
          "The database refused the data ("
              + cause.getMessage()
              + "). Check the audit tables for constraints, triggers or changed columns.",
          cause);
    }
    return new StoreUnavailableException(
        "The database failed (" + cause.getMessage() + "). " + remedy(cause), cause);
  }

  /** For a failure to get a connection, when no value has been bound yet. */
  public static StoreUnavailableException ofConnecting(Exception fault) {
    SQLException original = sqlCause(fault);
    SQLException cause;
    if (original == null) {
      cause = copy(fault, "", null, 0);
    } else {
      // A pool that timed out has the driver's reason as its cause.
      String reason = original.getCause() instanceof SQLException inner ? ": " + text(inner) : "";
      cause =
          copy(original, text(original) + reason, original.getSQLState(), original.getErrorCode());
    }
    return new StoreUnavailableException(
        "No connection to the database ("
            + cause.getMessage()
            + "). Check that it is up and that the pool has a connection to spare;"
            + " a caller that holds one can use logIn(connection).",
        cause);
  }

  /** Whether the database user lacks a right. */
  public static boolean isDenied(AuditException fault) {
    return fault.getCause() instanceof SQLException cause && isDenied(cause);
  }

  /** Whether a statement was ended for waiting or running too long. */
  public static boolean isTimeout(AuditException fault) {
    return fault.getCause() instanceof SQLException cause && isTimeout(cause);
  }

  /** Whether a statement timed out or lost a deadlock. */
  public static boolean isContention(AuditException fault) {
    return isTimeout(fault)
        || (fault.getCause() instanceof SQLException cause
            && String.valueOf(cause.getSQLState()).matches("40001|40P01"));
  }

  public static boolean isDuplicate(SQLException fault) {
    return "23505".equals(fault.getSQLState());
  }

  static StoreUnavailableException writeLockHeld() {
    return new StoreUnavailableException(
        "The database is busy: another write holds its one write lock. If that waits for the caller's own transaction, use logIn(connection), or give the logger a journal.");
  }

  private static boolean isDenied(SQLException fault) {
    return "42501".equals(fault.getSQLState())
        || MARIADB_DENIED.contains(fault.getErrorCode())
        || fault.getErrorCode() == H2_DENIED;
  }

  private static boolean isTimeout(SQLException fault) {
    return fault.getErrorCode() == MARIADB_LOCK_WAIT
        || (fault.getSQLState() == null && fault.getErrorCode() == SQLITE_INTERRUPT)
        || String.valueOf(fault.getSQLState()).matches("55P03|57014|70100|HYT00");
  }

  private static String remedy(SQLException fault) {
    if (fault.getSQLState() == null && fault.getErrorCode() == SQLITE_BUSY) {
      return "Another transaction holds SQLite's one write lock. If it is the caller's own, use"
          + " logIn(connection), or give the logger a journal.";
    }
    if (isDenied(fault)) {
      return "The database user lacks a right. Grant it; or, if it is for DDL, apply the schema"
          + " files yourself and use SchemaHandling.VALIDATE.";
    }
    if ("54000".equals(fault.getSQLState())) {
      return "PostgreSQL has reached a limit. If its log speaks of wraparound, run VACUUM.";
    }
    if ("53200".equals(fault.getSQLState())) {
      return "If PostgreSQL is out of locks, give the query a time range, or raise max_locks_per_transaction: each partition takes six.";
    }
    if (isTimeout(fault)) {
      return "A statement timed out. Look for a transaction that holds a lock on the audit tables,"
          + " or narrow the query, or raise the store's timeout.";
    }
    return "Try again, and see the database's own log if it goes on.";
  }

  private static @Nullable SQLException sqlCause(Exception fault) {
    for (Throwable link = fault; link != null; link = link.getCause()) {
      if (link instanceof SQLException found) {
        return found;
      }
    }
    return null;
  }

  private static String text(SQLException fault) {
    return URL_OR_MORE_LINES
        .matcher(Objects.toString(fault.getMessage(), ""))
        .replaceFirst("")
        .strip();
  }

  private static SQLException copy(
      Exception original, String text, @Nullable String state, int code) {
    StringJoiner message = new StringJoiner(", ");
    message.add(text.isEmpty() ? original.getClass().getSimpleName() : text);
    if (state != null) {
      message.add("SQLSTATE " + state);
    }
    if (code != 0) {
      message.add("code " + code);
    }
    SQLException copy = new SQLException(message.toString(), state, code);
    copy.setStackTrace(original.getStackTrace());
    return copy;
  }
}
