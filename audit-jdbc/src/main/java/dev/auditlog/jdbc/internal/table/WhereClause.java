package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Writes a condition as SQL. AND, OR and WHERE treat unknown as false already, so only a negation
 * needs care, and plain tests stay in the form that indexes and partition pruning recognise.
 */
final class WhereClause {
  private static final String TRUE = "1 = 1";
  private static final String FALSE = "1 = 0";
  private static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59.999999Z");

  /** SQLite parses a chain of terms into a tree as deep as it is long, and allows 1,000 levels. */
  private static final int LONGEST_CHAIN = 16;

  private final Sql sql;
  private final Dialect dialect;
  private final EntryStatements access;
  private boolean inCursor;
  private String text = "?";

  WhereClause(Sql sql, Dialect dialect, EntryStatements access) {
    this.sql = sql;
    this.dialect = dialect;
    this.access = access;
  }

  /**
   * Keeps single texts from the planner, so that it finds no reason to plan each statement anew.
   */
  WhereClause hidingTexts() {
    text = access.hiddenText();
    return this;
  }

  void add(Condition condition) {
    if (condition instanceof Condition.All all) {
      boolean outside = inCursor;
      inCursor = outside || isCursor(all);
      chain(all.parts(), " AND ", TRUE);
      inCursor = outside;
    } else if (condition instanceof Condition.Any any) {
      chain(any.parts(), " OR ", FALSE);
    } else if (condition instanceof Condition.Not not) {
      sql.add("((");
      add(not.part());
      sql.add(") IS NOT TRUE)");
    } else if (condition instanceof Condition.Absent absent) {
      sql.add(Columns.name(absent.column()) + " IS NULL");
    } else if (condition instanceof Condition.In in) {
      in(in.column(), in.values());
    } else if (condition instanceof Condition.Compare compare) {
      compare(compare.column(), compare.relation(), compare.value());
    } else if (condition instanceof Condition.StartsWith starts) {
      startsWith(Columns.name(starts.column()), starts.text());
    } else {
      Condition.Contains contains = (Condition.Contains) condition;
      contains(Columns.name(contains.column()), contains.text());
    }
  }

  /** Whether it has the form of "after this time, or at it and after this id". */
  private static boolean isCursor(Condition.All all) {
    return all.parts().size() == 2
        && compares(all.parts().get(0), Column.OCCURRED_AT)
        && all.parts().get(1) instanceof Condition.Any any
        && any.parts().stream().anyMatch(part -> compares(part, Column.ID));
  }

  private static boolean compares(Condition condition, Column column) {
    return condition instanceof Condition.Compare compare && compare.column() == column;
  }

  private void chain(List<Condition> parts, String operator, String ifEmpty) {
    if (parts.isEmpty()) {
      sql.add(ifEmpty);
      return;
    }
    sql.add("(");
    if (parts.size() > LONGEST_CHAIN) {
      chain(parts.subList(0, parts.size() / 2), operator, ifEmpty);
      sql.add(operator);
      chain(parts.subList(parts.size() / 2, parts.size()), operator, ifEmpty);
    } else {
      for (int i = 0; i < parts.size(); i++) {
        sql.add(i == 0 ? "" : operator);
        add(parts.get(i));
      }
    }
    sql.add(")");
  }

  private void in(Column column, List<?> values) {
    if (values.isEmpty()) {
      sql.add(FALSE);
    } else if (values.size() == 1) {
      sql.add(
              Columns.name(column)
                  + (column.type() == Column.Type.TEXT ? access.equalsText() + text : " = ?"))
          .with(column.type(), values.get(0));
    } else {
      access.in(sql, column, values);
    }
  }

  static String operator(Condition.Relation relation) {
    return switch (relation) {
      case LESS -> " < ";
      case AT_MOST -> " <= ";
      case AT_LEAST -> " >= ";
      case GREATER -> " > ";
    };
  }

  static boolean isStorable(Instant time) {
    return !time.isBefore(Instant.EPOCH) && !time.isAfter(LAST_TIME);
  }

  private void compare(Column column, Condition.Relation relation, Object value) {
    String name = Columns.name(column);
    String operator = operator(relation);
    if (value instanceof Instant time && !isStorable(time)) {
      // The end of the year 9999 is a natural bound, and more than MariaDB can hold.
      sql.add(operator.contains("<") == time.isAfter(LAST_TIME) ? TRUE : FALSE);
    } else if (column.type() == Column.Type.TEXT) {
      sql.add(dialect.byCodePoint(name) + operator + dialect.byCodePoint("?"))
          .with(column.type(), value);
    } else {
      sql.add(
              name
                  + operator
                  + (inCursor && column == Column.OCCURRED_AT ? access.cursorTime() : "?"))
          .with(column.type(), value);
    }
  }

  /**
   * A range where it can be: SQLite's LIKE ignores case, and MariaDB's index for it ends at U+FFFF.
   */
  private void startsWith(String column, String prefix) {
    if (!dialect.byCodePoint(column).equals(column)) {
      sql.add(column + " LIKE ? ESCAPE '!'").withText(prefix.replaceAll("[!%_]", "!$0") + "%");
      return;
    }
    sql.add("(" + column + " >= ?").withText(prefix);
    firstAfterAllWith(prefix).ifPresent(end -> sql.add(" AND " + column + " < ?").withText(end));
    sql.add(")");
  }

  private static Optional<String> firstAfterAllWith(String prefix) {
    for (int end = prefix.length(); end > 0; ) {
      int last = prefix.codePointBefore(end);
      end -= Character.charCount(last);
      if (last < Character.MAX_CODE_POINT) {
        int next = last + 1 == Character.MIN_SURROGATE ? Character.MAX_SURROGATE + 1 : last + 1;
        return Optional.of(prefix.substring(0, end) + Character.toString(next));
      }
    }
    return Optional.empty();
  }

  private void contains(String column, String text) {
    if (text.isEmpty()) {
      sql.add(column + " IS NOT NULL");
    } else {
      sql.add(dialect.contains(column)).withText(text);
    }
  }
}
