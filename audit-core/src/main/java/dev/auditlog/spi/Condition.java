package dev.auditlog.spi;

import java.util.List;

/**
 * A test on a row. Immutable. Logic has two values: a test on an absent value is false, except for
 * {@link Absent}, so its {@link Not} is true. Text is compared exactly, and has no wildcards.
 */
public sealed interface Condition {
  /** All of these. */
  static Condition all(Condition... parts) {
    return new All(List.of(parts));
  }

  /** At least one of these. */
  static Condition any(Condition... parts) {
    return new Any(List.of(parts));
  }

  /** The column has this value. */
  static Condition is(Column column, Object value) {
    return new In(column, List.of(value));
  }

  /**
   * True if every part is, and so with none.
   *
   * @param parts the conditions
   */
  record All(List<Condition> parts) implements Condition {
    /** Copies the list. */
    public All {
      parts = List.copyOf(parts);
    }
  }

  /**
   * True if some part is, and so false with none.
   *
   * @param parts the conditions
   */
  record Any(List<Condition> parts) implements Condition {
    /** Copies the list. */
    public Any {
      parts = List.copyOf(parts);
    }
  }

  /**
   * True if the part is false.
   *
   * @param part the condition
   */
  record Not(Condition part) implements Condition {}

  /**
   * True if the column has no value.
   *
   * @param column any column
   */
  record Absent(Column column) implements Condition {}

  /**
   * True if the column has one of the values.
   *
   * @param column any column
   * @param values any number of values of the column's type
   */
  record In(Column column, List<?> values) implements Condition {
    /** Copies the list. */
    public In {
      values = List.copyOf(values);
    }
  }

  /**
   * True if the column's value stands in this relation to the given one.
   *
   * @param column any column
   * @param relation how the two compare
   * @param value a value of the column's type
   */
  record Compare(Column column, Relation relation, Object value) implements Condition {}

  /**
   * True if the column's value begins with the text.
   *
   * @param column a text column
   * @param text what it begins with
   */
  record StartsWith(Column column, String text) implements Condition {}

  /**
   * True if the text is part of the column's value.
   *
   * @param column a text column
   * @param text what it contains
   */
  record Contains(Column column, String text) implements Condition {}

  /** How a column's value compares with a given one. */
  enum Relation {
    /** It sorts before. */
    LESS,
    /** It sorts before, or is equal. */
    AT_MOST,
    /** It sorts after, or is equal. */
    AT_LEAST,
    /** It sorts after. */
    GREATER
  }
}
