package dev.auditlog.retention.internal;

import dev.auditlog.internal.scan.LaterColumns;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The purge that nobody asks for. It cannot be undone, so it goes by more than this node's word:
 * the database's clock, the settings of all loggers, and the history. Where it waits, it says why
 * in a notice. Thread-safe.
 */
public final class BackgroundPurge {
  private static final Duration NOTABLE_SKEW = Duration.ofMinutes(5);

  private final MaintenanceContext context;
  private final Purger purger;
  private final SharedSettings shared;
  private final PurgeSchedule schedule;

  public BackgroundPurge(MaintenanceContext context, Purger purger, SharedSettings shared) {
    this.context = context;
    this.purger = purger;
    this.shared = shared;
    this.schedule = new PurgeSchedule(purger.rules());
  }

  public void purgeIfDue() {
    if (!purger.rules().policy().expiresNothing()) {
      purger.unlessBusy(this::round);
    }
  }

  private void round() {
    Instant sharedNow = context.sharedNow();
    Instant now = earlierOfBothClocks(sharedNow);
    History history = context.tracker().current().history();
    Optional<Map<String, SharedSettings.Peer>> seen = shared.peers(sharedNow);
    Map<String, SharedSettings.Peer> peers = seen.orElse(Map.of());
    Optional<String> wait = reasonToWait(sharedNow, history, peers.values());
    context.status().notice(HealthStatus.Topic.PURGING, wait.or(() -> limit(seen)).orElse(null));
    if (wait.isPresent()) {
      return;
    }

    Expiry expiry =
        new Expiry(
            now,
            Stream.concat(
                    Stream.of(purger.rules()),
                    peers.values().stream().map(SharedSettings.Peer::rules))
                .toList());
    // A purge can take hours, and a deploy or a restore may come meanwhile.
    Predicate<History> stands =
        current ->
            peers.keySet().containsAll(shared.peers(sharedNow).orElse(Map.of()).keySet())
                && !isPaused(sharedNow, current);
    if (schedule.needsAll(now, history, peers.keySet())) {
      if (purger.purgeAll(expiry, stands).finished()) {
        schedule.doneAll(now, history, peers.keySet());
      }
    } else {
      List<PurgeSchedule.Turn> turns = schedule.due(now);
      if (turns.isEmpty() || purger.purgeTurns(turns, expiry, stands)) {
        schedule.done(turns, now, history, peers.keySet());
      }
    }
  }

  private Instant earlierOfBothClocks(Instant sharedNow) {
    Instant own = context.clock().instant().truncatedTo(ChronoUnit.MICROS);
    boolean ahead = own.isAfter(sharedNow);
    context
        .status()
        .notice(
            HealthStatus.Topic.CLOCK,
            Duration.between(own, sharedNow).abs().compareTo(NOTABLE_SKEW) < 0
                ? null
                : "This logger's clock is "
                    + (ahead ? "ahead of" : "behind")
                    + " the database's. Entries get its time, and the background purge goes by the earlier of the two.");
    return ahead ? sharedNow : own;
  }

  private Optional<String> reasonToWait(
      Instant sharedNow, History history, Collection<SharedSettings.Peer> peers) {
    if (isPaused(sharedNow, history)) {
      return Optional.of(
          "The background purge waits until "
              + history.recovery().purgePausedUntil()
              + ", as holds may have been lost. Place them again; admin().purge() then removes what has expired.");

    } else if (peers.stream().anyMatch(peer -> peer.rules().policy().expiresNothing())) {
      return Optional.of(
          "The background purge waits, as a logger that keeps entries for ever ran in the last day.");
    } else if (!purger.archives() && peers.stream().anyMatch(SharedSettings.Peer::archives)) {
      return Optional.of(
          "The background purge is left to the loggers with an archive, as one ran in the last day.");
    }
    return Optional.empty();
  }

  private static boolean isPaused(Instant sharedNow, History history) {
    return sharedNow.isBefore(history.recovery().purgePausedUntil());
  }

  private Optional<String> limit(Optional<Map<String, SharedSettings.Peer>> peers) {
    if (peers.isEmpty()) {
      return Optional.of(
          "The background purge cannot see other loggers' settings, and goes by its own. "
              + LaterColumns.REMEDY);
    }
    return peers.get().values().stream()
            .allMatch(peer -> peer.rules().policy().equals(purger.rules().policy()))
        ? Optional.empty()
        : Optional.of(
            "Loggers with another retention ran in the last day. The background purge removes only what all of them would.");
  }
}
