package dev.auditlog.retention.internal;

import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.ledger.internal.history.History;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * When and where the background has to look for expired entries. Not thread-safe.
 *
 * <p>Each purge leaves a record for ever, so one for every few entries would outgrow what it
 * removes. A rule therefore gets its turn once an hour, or after a 24th of its amount if that is
 * less. Since its last turn its cutoff has moved over a short span, and only there can one of its
 * entries have expired by age. One that was logged with an old time, or that something else kept,
 * can be anywhere; so the whole log is searched once a day, and when such a reason ends.
 */
final class PurgeSchedule {
  private static final Duration LONGEST_DELAY = Duration.ofHours(1);
  private static final Duration ALL_AGAIN_AFTER = Duration.ofDays(1);

  private final IdentityHashMap<PolicyRules.Rule, Instant> lastTurn = new IdentityHashMap<>();
  private final List<PolicyRules.Rule> rules;
  private @Nullable Instant allAsOf;
  private History history = History.EMPTY;
  private Set<String> peers = Set.of();

  /** The entries of one rule that have come of age. */
  record Turn(PolicyRules.Rule rule, TimeSpan span) {}

  PurgeSchedule(PolicyRules policy) {
    this.rules = policy.rules().stream().filter(rule -> rule.amount() != null).toList();
  }

  /** Whether to search the whole log, given the names of the other settings in use. */
  @SuppressWarnings(
      "ReferenceEquality") // A history keeps the same objects until a record changes them.
  boolean needsAll(Instant now, History current, Set<String> currentPeers) {
    return allAsOf == null
        || Duration.between(allAsOf, now).abs().compareTo(ALL_AGAIN_AFTER) > 0
        || !currentPeers.containsAll(peers)
        || current.damage() != history.damage()
        || (current.holds() != history.holds()
            && !current.holds().entrySet().containsAll(history.holds().entrySet()));
  }

  List<Turn> due(Instant now) {
    List<Turn> due = new ArrayList<>();
    for (PolicyRules.Rule rule : rules) {
      Instant last = lastTurn.getOrDefault(rule, Instant.EPOCH);
      Duration delay =
          Collections.min(
              List.of(LONGEST_DELAY, Duration.between(rule.cutoff(now), now).dividedBy(24)));
      if (!now.isBefore(last.plus(delay))) {
        due.add(new Turn(rule, new TimeSpan(rule.cutoff(last), rule.cutoff(now))));
      }
    }
    return due;
  }

  /** Notes that these turns have nothing more to purge, under this history and these settings. */
  void done(List<Turn> turns, Instant now, History under, Set<String> underPeers) {
    turns.forEach(turn -> lastTurn.put(turn.rule, now));
    history = under;
    peers = underPeers;
  }

  /** Notes that the whole log has nothing more to purge. */
  void doneAll(Instant now, History under, Set<String> underPeers) {
    rules.forEach(rule -> lastTurn.put(rule, now));
    allAsOf = now;
    done(List.of(), now, under, underPeers);
  }
}
