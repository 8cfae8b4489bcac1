package dev.auditlog.ledger;

import java.util.List;

/**
 * Takes a log's entries to another system. Register one with {@code AuditLogger.Builder.follow},
 * under the same name on every node.
 *
 * <p>Entries come in sealed order and at least once, so the other system should tell repeats by the
 * entry's id. Calls come one at a time, on a thread that serves this follower alone. That thread is
 * interrupted when its node must stop delivering. A follower that is {@link AutoCloseable} is
 * closed with the logger.
 */
@FunctionalInterface
public interface Follower {
  /**
   * Delivers one or more entries, and returns once the other system has them all.
   *
   * @throws DeliveryException to say how far the delivery came, and what should happen next
   * @throws Exception of any other kind to get the same entries again, after a pause. Only its
   *     class is reported, since its message may hold an entry's values.
   */
  void accept(List<SealedEntry> entries) throws Exception;
}
