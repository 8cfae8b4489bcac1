package dev.auditlog.examples.app.hotel;

import dev.auditlog.query.Statistics;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Statistics as the hotel API shows them. */
record HotelStatistics(
    long totalLogs, List<Action> actionBreakdown, List<Actor> topActors, List<Day> dailyTrend) {
  static HotelStatistics of(Statistics counts) {
    return new HotelStatistics(
        counts.total(),
        counts.byAction().entrySet().stream()
            .map(it -> new Action(it.getKey(), it.getValue()))
            .toList(),
        counts.topActors().stream()
            .map(it -> new Actor(it.id(), it.name().orElse(null), it.count()))
            .toList(),
        counts.dailyTrend().entrySet().stream()
            .map(it -> new Day(it.getKey(), it.getValue()))
            .toList());
  }

  record Action(String action, long count) {}

  record Actor(String userId, @Nullable String userName, long count) {}

  record Day(LocalDate date, long count) {}
}
