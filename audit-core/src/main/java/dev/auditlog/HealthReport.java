package dev.auditlog;

import dev.auditlog.ledger.FollowerStatus;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The figures of a {@link Health}. */
record HealthReport(
    boolean storeReachable,
    long queueDepth,
    long journalBacklog,
    long journalBytes,
    long failures,
    Optional<Instant> lastSealing,
    Optional<Instant> lastMaintenance,
    List<String> problems,
    List<String> notices,
    List<FollowerStatus> followers)
    implements Health {
  @Override
  public boolean healthy() {
    return problems.isEmpty();
  }
}
