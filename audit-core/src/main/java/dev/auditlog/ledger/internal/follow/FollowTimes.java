package dev.auditlog.ledger.internal.follow;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The waits of a follower, as multiples of one second. Only a test makes that second shorter.
 *
 * <p>A renewal takes four statements and a look takes one, which keeps two idle nodes under one a
 * second. The holder gives up five seconds before anyone may take over.
 *
 * @param lastDeliveries how long a logger that is closing goes on delivering
 */
public record FollowTimes(Duration second, Duration lastDeliveries) {
  static final FollowTimes REAL = new FollowTimes(Duration.ofSeconds(1), Duration.ofSeconds(3));

  long renewEvery() {
    return nanos(7);
  }

  long lookEvery() {
    return nanos(4);
  }

  /** How long after the start of its last renewal a node may deliver. */
  long heldFor() {
    return nanos(15);
  }

  /** How long a row must stay unchanged before another node takes over. */
  long takeOverAfter() {
    return nanos(20);
  }

  /** How long a node that cannot read the log leaves the lease to others. */
  long standDownFor() {
    return 2 * lookEvery();
  }

  long retryStoreAfter() {
    return nanos(1);
  }

  /** How long a delivery may take before health mentions it. */
  long slowAfter() {
    return nanos(60);
  }

  /** From a quarter of a second to half a minute, less up to a quarter at random. */
  long backOff(int failures) {
    long ceiling = Math.min(nanos(1L << Math.min(failures, 8)) / 8, nanos(30));
    return ceiling - ThreadLocalRandom.current().nextLong(ceiling / 4);
  }

  /** How often to look in memory for what was sealed. */
  Duration tick() {
    return second.dividedBy(10);
  }

  private long nanos(long seconds) {
    return second.toNanos() * seconds;
  }
}
