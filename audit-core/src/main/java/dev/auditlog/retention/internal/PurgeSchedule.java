package dev.auditlog.retention.internal;

import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.ledger.internal.history.History;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the background has to look for expired entries. Not thread-safe.
 *
 * <p>Since the last look, each rule's cutoff has moved over a short span, and only there can an
 * entry have expired by age. One that was logged with an old time, or whose hold was released, can
 * be anywhere, so the whole log is searched once a day.
 */
final class PurgeSchedule {
  private static final Duration ALL_AGAIN_AFTER = Duration.ofDays(1);

  private final RetentionPolicy policy;
  private @Nullable Instant allAsOf;
  private Instant asOf = Instant.EPOCH;
  private Set<History.Held> holds = Set.of();

  PurgeSchedule(RetentionPolicy policy) {
    this.policy = policy;
  }

  List<TimeSpan> all(Instant now) {
    return List.of(new TimeSpan(Instant.EPOCH, policy.latestCutoff(now)));
  }

  List<TimeSpan> next(Instant now, History history) {
    if (needsAll(now, history)) {
      return all(now);
    }
    List<TimeSpan> spans = new ArrayList<>();
    if (history.holds().isEmpty()) {
      // Nothing is kept there, so it costs nothing to look.
      spans.add(new TimeSpan(Instant.EPOCH, policy.earliestCutoff(now)));
    }
    List<Instant> before = policy.cutoffs(asOf);
    List<Instant> after = policy.cutoffs(now);
    IntStream.range(0, after.size())
        .forEach(rule -> spans.add(new TimeSpan(before.get(rule), after.get(rule))));
    return spans;
  }

  /** Notes that the {@link #next} spans for these arguments hold nothing more to purge. */
  void done(Instant now, History history) {
    if (needsAll(now, history)) {
      allAsOf = now;
    }
    asOf = now;
    holds = Set.copyOf(history.holds().values());
  }

  private boolean needsAll(Instant now, History history) {
    return allAsOf == null
        || Duration.between(allAsOf, now).abs().compareTo(ALL_AGAIN_AFTER) > 0
        || !history.holds().values().containsAll(holds);
  }
}
