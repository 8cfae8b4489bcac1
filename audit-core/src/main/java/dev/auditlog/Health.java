package dev.auditlog;

import dev.auditlog.ledger.FollowerStatus;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * How a logger is doing, as of its last writes and its background work. Getting it asks the
 * database nothing, so it is quick even when that hangs. Immutable.
 */
public sealed interface Health permits HealthReport {
  /** Whether there are no {@link #problems()}. */
  boolean healthy();

  /** Whether the store answered when it was last used. */
  boolean storeReachable();

  /** How many entries are accepted but not yet durable. */
  long queueDepth();

  /** How many entries wait in the journal, and so are durable but not yet in queries. */
  long journalBacklog();

  /** How many bytes the journal holds. */
  long journalBytes();

  /**
   * How many entries could not be stored since the logger was built, those of {@code logIn} aside.
   * Each caller got an error.
   */
  long failures();

  /** When sealing last succeeded, by the logger's clock. */
  Optional<Instant> lastSealing();

  /** When partitions, retention and erasure were last all seen to, by the logger's clock. */
  Optional<Instant> lastMaintenance();

  /** What is wrong now, one sentence or two each. They hold none of an entry's values. */
  List<String> problems();

  /**
   * What waits or is limited on purpose, as a purge does during a deploy, and why. Notices do not
   * count against {@link #healthy()}.
   */
  List<String> notices();

  /** This logger's named followers, by name. One that lags or fails is a notice, not a problem. */
  List<FollowerStatus> followers();
}
