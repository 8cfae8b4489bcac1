package dev.auditlog.retention.internal;

import dev.auditlog.internal.history.History;
import dev.auditlog.internal.row.Span;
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
 * be anywhere, so now and then all is looked through.
 */
final class Sweeps {
  private static final Duration ALL_AGAIN_AFTER = Duration.ofDays(1);

  private final Policy policy;
  private @Nullable Instant allAsOf;
  private Instant asOf = Instant.EPOCH;
  private Set<History.Held> holds = Set.of();

  Sweeps(Policy policy) {
    this.policy = policy;
  }

  List<Span> all(Instant now) {
    return List.of(new Span(Instant.EPOCH, policy.latestCutoff(now)));
  }

  List<Span> next(Instant now, History history) {
    if (needsAll(now, history)) {
      return all(now);
    }
    List<Span> spans = new ArrayList<>();
    if (history.holds().isEmpty()) {
      // Nothing is kept there, so it costs nothing to look.
      spans.add(new Span(Instant.EPOCH, policy.earliestCutoff(now)));
    }
    List<Instant> before = policy.cutoffs(asOf);
    List<Instant> after = policy.cutoffs(now);
    IntStream.range(0, after.size())
        .forEach(rule -> spans.add(new Span(before.get(rule), after.get(rule))));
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
