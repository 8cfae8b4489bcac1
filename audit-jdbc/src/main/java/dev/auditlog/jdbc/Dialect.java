package dev.auditlog.jdbc;

import dev.auditlog.jdbc.internal.StandardValues;
import dev.auditlog.spi.Column;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of database spells what the store needs. To add a database, implement this, list the
 * class for {@link ServiceLoader}, and put the schema files in {@code db/audit-log/<name>/} beside
 * it. A dialect from elsewhere is preferred to a built-in one that accepts the same database.
 *
 * <p>The defaults are standard SQL, and this interface grows by default methods only. A later
 * release asks a dialect for no schema file, column or type that it was not written for, unless it
 * opts in by such a method. Each store gets an instance of its own and calls it from many threads.
 */
public interface Dialect {
  /** The name of the folder with this dialect's schema files, such as {@code postgresql}. */
  String name();

  /** Whether this dialect is for the described database. Called before all but {@link #name}. */
  boolean accepts(DatabaseMetaData database) throws SQLException;

  /**
   * An expression for the number of days from 1970-01-01 to a time column's date.
   *
   * @param offsetSeconds how far the calendar is ahead of UTC
   */
  String epochDay(String column, int offsetSeconds);

  /** Sets a parameter to a value of the type, or to null. */
  default void bind(
      PreparedStatement statement, int index, Column.Type type, @Nullable Object value)
      throws SQLException {
    StandardValues.bind(statement, index, type, value);
  }

  /** The expression that selects a column for {@link #read}. */
  default String selected(String column, Column.Type type) {
    return column;
  }

  /** Reads a value of the type, or null. */
  default @Nullable Object read(ResultSet results, int index, Column.Type type)
      throws SQLException {
    return StandardValues.read(results, index, type);
  }

  /** An expression that sorts as the text expression does by code point. */
  default String byCodePoint(String text) {
    return text;
  }

  /** A sort key for an expression that may be null, where null is the smallest value. */
  default String nullsLowest(String expression, boolean ascending) {
    return expression + (ascending ? " ASC NULLS FIRST" : " DESC NULLS LAST");
  }

  /** A test that the text of its one parameter is part of the column, compared exactly. */
  default String contains(String column) {
    return "POSITION(? IN " + column + ") > 0";
  }

  /** The clause that follows ORDER BY to skip some rows and limit the rest. */
  default String page(long offset, int limit) {
    return "OFFSET " + offset + " ROWS FETCH NEXT " + limit + " ROWS ONLY";
  }

  /**
   * Makes an INSERT leave out a row whose key exists. It may stay as it is where a duplicate fails
   * only the statement, with SQLSTATE 23505, and the transaction goes on.
   */
  default String unlessPresent(String insert) {
    return insert;
  }
}
