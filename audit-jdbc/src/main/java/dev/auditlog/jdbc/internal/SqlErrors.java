package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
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
  private static final int SQLITE_INTERRUPT = 9;

  private static final Set<Integer> INNODB_DENIED = Set.of(1044, 1142, 1227);

  // MariaDB and MySQL have these under the SQLSTATE for any error, or one that misleads.
  /** A lock wait, and MySQL's MAX_EXECUTION_TIME. */
  private static final Set<Integer> INNODB_TIMEOUT = Set.of(1205, 3024);

  /** Text that the column cannot hold, and a CHECK constraint. */
  private static final Set<Integer> INNODB_REFUSED = Set.of(1366, 3819);

  private static final Set<Integer> INNODB_READ_ONLY = Set.of(1290, 1836);
  private static final int INNODB_DUPLICATE = 1062;

  private static final int H2_DENIED = 90096;

  private SqlErrors() {}

  /** For a fault of a statement, which may have had values bound. */
  public static AuditException ofStatement(Exception fault) {
    SQLException original = sqlCause(fault);
    if (original == null) {
      return new StoreUnavailableException(
          "The database driver failed with "
              + fault.getClass().getName()
              + ". The cause shows where.",
          copy(fault, "", null, 0));
    }
    // MySQL's driver gives its own timeout no SQLSTATE.
    String state =
        original instanceof SQLTimeoutException && original.getSQLState() == null
            ? "HYT00"
            : original.getSQLState();
    int code = original.getErrorCode();
    boolean valueFree =
        !(original instanceof BatchUpdateException)
            && (state == null
                ? SQLITE_VALUE_FREE.contains(code)
                : VALUE_FREE.matcher(state).matches());
    SQLException cause = copy(original, valueFree ? text(original) : "", state, code);
    if (isRefusal(cause)) {
      return new AuditException(
          "The database refused the data ("
              + cause.getMessage()
              + "). Check the audit tables for constraints, triggers or changed columns.",
          cause);
    }
    return new StoreUnavailableException(
        "The database failed (" + cause.getMessage() + "). " + Remedies.of(cause), cause);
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
    return "23505".equals(fault.getSQLState())
        || ("23000".equals(fault.getSQLState()) && fault.getErrorCode() == INNODB_DUPLICATE);
  }

  /** Whether the server takes no writes, as a standby does. */
  public static boolean isReadOnly(AuditException fault) {
    return fault.getCause() instanceof SQLException cause && isReadOnly(cause);
  }

  /**
   * Adds to a statement's fault that it has cost the host the transaction in which it was logging.
   * Any other exception comes back as it is.
   */
  public static RuntimeException withHostsTransactionLost(RuntimeException fault) {
    if (!(fault instanceof AuditException) || !(fault.getCause() instanceof SQLException cause)) {
      return fault;
    }
    String message =
        "The database has rolled back the caller's whole transaction, with its earlier changes."
            + " Roll back, and do not carry on from here. "
            + fault.getMessage();
    return fault instanceof StoreUnavailableException
        ? new StoreUnavailableException(message, cause)
        : new AuditException(message, cause);
  }

  static StoreUnavailableException writeLockHeld() {
    return new StoreUnavailableException(
        "The database is busy: another write holds its one write lock. If that waits for the caller's own transaction, use logIn(connection), or give the logger a journal.");
  }

  private static boolean isRefusal(SQLException fault) {
    String state = fault.getSQLState();
    return state == null
        ? SQLITE_REFUSED.contains(fault.getErrorCode())
        : REFUSED.matcher(state).matches() || isGeneral(fault, INNODB_REFUSED);
  }

  static boolean isReadOnly(SQLException fault) {
    return "25006".equals(fault.getSQLState()) || isGeneral(fault, INNODB_READ_ONLY);
  }

  static boolean isGeneral(SQLException fault, Set<Integer> codes) {
    return "HY000".equals(fault.getSQLState()) && codes.contains(fault.getErrorCode());
  }

  static boolean isDenied(SQLException fault) {
    return "42501".equals(fault.getSQLState())
        || INNODB_DENIED.contains(fault.getErrorCode())
        || fault.getErrorCode() == H2_DENIED;
  }

  static boolean isTimeout(SQLException fault) {
    return INNODB_TIMEOUT.contains(fault.getErrorCode())
        || (fault.getSQLState() == null && fault.getErrorCode() == SQLITE_INTERRUPT)
        || String.valueOf(fault.getSQLState()).matches("55P03|57014|70100|HYT00");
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
