package dev.auditlog.spi;

import java.util.List;

/**
 * One way to count rows. Immutable.
 *
 * @param columns the text columns, at least one, in which a group's rows agree
 * @param limit how many of the largest groups to return
 */
public record Grouping(List<Column> columns, int limit) {
  /** Copies the list. */
  public Grouping {
    columns = List.copyOf(columns);
  }
}
