package dev.auditlog.internal.totals;

import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Group;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one question, as it is added up: a total, and counts by the values of some columns
 * or by day. Serves one thread.
 */
public final class Sums {
  private final List<Column> columns;
  private final @Nullable ZoneId zone;
  private final Map<Column, Map<String, Long>> byValue = new EnumMap<>(Column.class);
  private final NavigableMap<LocalDate, Long> days = new TreeMap<>();
  private long count;

  private Sums(List<Column> columns, @Nullable ZoneId zone) {
    this.columns = columns;
    this.zone = zone;
  }

  public static Sums total() {
    return by(List.of());
  }

  /** Counts by each of some text columns. */
  public static Sums by(List<Column> columns) {
    return new Sums(columns, null);
  }

  public static Sums byDay(ZoneId zone) {
    return new Sums(List.of(Column.OCCURRED_AT), zone);
  }

  public long count() {
    return count;
  }

  /** Rows with no value are left out. */
  public Map<String, Long> by(Column column) {
    return byValue.computeIfAbsent(column, first -> new HashMap<>());
  }

  public NavigableMap<LocalDate, Long> days() {
    return days;
  }

  public void addTotal(long rows) {
    count += rows;
  }

  public void addGroups(List<Group> groups) {
    for (Group group : groups) {
      count += group.count();
      columns.forEach(column -> add(column, group.values().text(column), group.count()));
    }
  }

  public void addDays(Map<LocalDate, Long> more) {
    more.forEach((day, rows) -> days.merge(day, rows, Long::sum));
  }

  /** This, with the breakdowns of other questions about the same rows. */
  public Sums with(Sums... others) {
    for (Sums other : others) {
      byValue.putAll(other.byValue);
      days.putAll(other.days);
    }
    return this;
  }

  List<Column> columns() {
    return columns;
  }

  /**
   * Adds the matching cells. False, with nothing added, if a day begins within a quarter of an hour
   * that has some.
   */
  boolean add(Tally tally, Condition condition) {
    if (zone != null) {
      DayCounter counter = new DayCounter(zone);
      tally.forEach(condition, (codes, rows) -> counter.add(codes[1], rows));
      counter.result().ifPresent(this::addDays);
      return counter.result().isPresent();
    }
    int[] places = columns.stream().mapToInt(tally.part.columns::indexOf).toArray();
    long[][] byCode =
        IntStream.of(places)
            .mapToObj(place -> new long[tally.values(place).length])
            .toArray(long[][]::new);
    tally.forEach(
        condition,
        (codes, rows) -> {
          count += rows;
          for (int i = 0; i < places.length; i++) {
            byCode[i][codes[places[i]]] += rows;
          }
        });
    for (int i = 0; i < places.length; i++) {
      for (int code = 0; code < byCode[i].length; code++) {
        add(columns.get(i), tally.values(places[i])[code], byCode[i][code]);
      }
    }
    return true;
  }

  private void add(Column column, @Nullable String value, long rows) {
    if (value != null && rows > 0) {
      by(column).merge(value, rows, Long::sum);
    }
  }
}
