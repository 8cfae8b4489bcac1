package dev.auditlog.internal.totals;

import dev.auditlog.spi.Column;
import java.util.List;
import java.util.stream.Stream;

/**
 * One of the values that a span may have. All but the last are counts by some columns, the smallest
 * first. Time counts by quarters of an hour, in which the days of every zone begin.
 */
enum Part {
  TENANTS('t', Column.TENANT),
  KINDS('k', Column.TENANT, Column.ACTION, Column.MODULE, Column.OUTCOME, Column.RESOURCE_TYPE),
  ACTORS('a', Column.TENANT, Column.ACTOR_ID),
  TIMES('q', Column.TENANT, Column.OCCURRED_AT),
  /** The one part of a leaf. */
  JOINT(
      'j',
      Column.TENANT,
      Column.OCCURRED_AT,
      Column.ACTION,
      Column.MODULE,
      Column.OUTCOME,
      Column.RESOURCE_TYPE,
      Column.ACTOR_ID),
  CHILDREN('c');

  /** The counts that a parent may have. */
  static final List<Part> SUMS = List.of(TENANTS, KINDS, ACTORS, TIMES);

  final char letter;

  /** The tenant first, and then the time if it has that. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<Column> columns;

  Part(char letter, Column... columns) {
    this.letter = letter;
    this.columns = List.of(columns);
  }

  static Part of(int letter) {
    return Stream.of(values())
        .filter(part -> part.letter == letter)
        .findFirst()
        .orElseThrow(IllegalArgumentException::new);
  }
}
