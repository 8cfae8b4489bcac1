package dev.auditlog.query.internal;

import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.query.SortField;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Partitioning;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Where in time the matching rows lie. Each step asks for the next row and jumps to it, so empty
 * years cost nothing.
 */
record TimeDistribution(EntryTable table, Condition condition) {
  List<String> partitions(Partitioning length, boolean ascending) {
    Order order = new Order(SortField.TIME, ascending);
    List<String> names = new ArrayList<>();
    Optional<Instant> next = firstTime(order, Instant.MIN, Instant.MAX);
    while (next.isPresent()) {
      PartitionName partition = PartitionName.at(next.get(), length);
      names.add(partition.toString());
      next =
          ascending
              ? firstTime(order, partition.end(), Instant.MAX)
              : firstTime(order, Instant.MIN, partition.start());
    }
    return List.copyOf(names);
  }

  /** Databases differ in the zones that they know, so they are asked about fixed offsets only. */
  NavigableMap<LocalDate, Long> countByDay(ZoneId zone) {
    if (zone.normalized() instanceof ZoneOffset offset) {
      return new TreeMap<>(table.countByDay(condition, offset));
    }
    NavigableMap<LocalDate, Long> days = new TreeMap<>();
    Optional<Instant> next = firstTime(Order.OLDEST_FIRST, Instant.MIN, Instant.MAX);
    while (next.isPresent()) {
      Instant start = next.get();
      ZoneOffsetTransition change = zone.getRules().nextTransition(start);
      Instant end = change == null ? Instant.MAX : change.getInstant();
      table
          .countByDay(within(start, end), zone.getRules().getOffset(start))
          .forEach((day, count) -> days.merge(day, count, Long::sum));
      next = firstTime(Order.OLDEST_FIRST, end, Instant.MAX);
    }
    return days;
  }

  private Optional<Instant> firstTime(Order order, Instant start, Instant end) {
    Selection first = order.rows().select(Selection.BY_TIME, within(start, end), 0, 1);
    return table.select(first).stream().findFirst().map(Row::occurredAt);
  }

  private Condition within(Instant start, Instant end) {
    return Condition.all(
        condition, new Condition.All(TimeSpan.ALL.from(start).until(end).narrowingTests()));
  }
}
