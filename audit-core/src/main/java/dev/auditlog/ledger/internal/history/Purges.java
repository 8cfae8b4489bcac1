package dev.auditlog.ledger.internal.history;

import java.util.Set;
import java.util.UUID;

/**
 * What the purge records add up to. Immutable.
 *
 * @param positions those whose entries are gone
 * @param receipts the receipts of those entries
 * @param policies the ids of the long policies that some record gives in full
 * @param damagedRows the ids of rows with acknowledged damage that went without a position
 */
public record Purges(
    Positions positions, PurgedReceipts receipts, Set<String> policies, Set<UUID> damagedRows) {
  static final Purges NONE = new Purges(Positions.NONE, PurgedReceipts.NONE, Set.of(), Set.of());
}
