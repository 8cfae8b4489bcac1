package dev.auditlog.forward.internal;

import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.SealedEntry;

/**
 * How a follower gives way to an interrupt. It says how far it came, or a slow destination would
 * get the same page again after every restart.
 */
public final class Interruption {
  private Interruption() {}

  /** Leaves the thread interrupted. */
  public static DeliveryException before(SealedEntry entry) {
    Thread.currentThread().interrupt();
    return DeliveryException.retry(entry, "The delivery was interrupted.");
  }
}
