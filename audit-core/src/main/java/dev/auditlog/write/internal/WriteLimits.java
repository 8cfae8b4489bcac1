package dev.auditlog.write.internal;

import java.time.Duration;

/**
 * The bounds of the write path.
 *
 * @param timeout how long a caller waits for a store that gets nowhere, or for room in the queue
 * @param queueEntries the most asynchronous entries that may wait
 * @param queueBytes the most memory that those may take
 */
public record WriteLimits(Duration timeout, int queueEntries, long queueBytes) {
  /** Nobody is held up by an asynchronous entry, so it can outwait a failover. */
  Duration asyncTimeout() {
    return timeout.multipliedBy(6);
  }
}
