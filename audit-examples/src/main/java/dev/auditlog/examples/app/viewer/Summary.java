package dev.auditlog.examples.app.viewer;

import dev.auditlog.entry.Outcome;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.Statistics;
import java.util.List;

/** The chart and the top lists for a filter. The database has done the counting and the ranking. */
public record Summary(Trend trend, long unsuccessful, List<Rank> actions, List<Rank> actors) {
  private static final int SHOWN = 5;
  private static final int SUGGESTED = 30;

  /** A line of a top list. Its label is its value where it has no other. */
  public record Rank(String value, String label, long count) {}

  static Summary of(AuditQuery matches) {
    Statistics all = matches.statistics(SUGGESTED);
    Statistics unsuccessful = matches.outcome(Outcome.FAILURE, Outcome.ERROR).statistics(0);
    return new Summary(
        Trend.of(all.dailyTrend(), unsuccessful.dailyTrend()),
        unsuccessful.total(),
        all.byAction().entrySet().stream()
            .limit(SUGGESTED)
            .map(it -> new Rank(it.getKey(), it.getKey(), it.getValue()))
            .toList(),
        all.topActors().stream()
            .map(it -> new Rank(it.id(), it.name().orElse(it.id()), it.count()))
            .toList());
  }

  /** The head of a list. The whole of it serves as suggestions in the form. */
  public List<Rank> top(List<Rank> ranks) {
    return ranks.subList(0, Math.min(SHOWN, ranks.size()));
  }
}
