package dev.auditlog.ledger.internal.feed;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.spi.AuditStore;
import java.time.Instant;
import java.util.List;

/** Reads entries in sealed order, each checked against the tree. Thread-safe. */
public final class Feed {
  private final AuditStore store;
  private final LedgerTracker tracker;
  private final RowDecoder decoder;

  /** A page of the feed. */
  public record Page(List<SealedEntry> entries, long nextPosition, long expired, long damaged)
      implements FeedPage {}

  /** An entry of the feed. */
  public record Item(long position, AuditEntry entry, Instant recordedAt, boolean imported)
      implements SealedEntry {}

  public Feed(AuditStore store, LedgerTracker tracker, RowDecoder decoder) {
    this.store = store;
    this.tracker = tracker;
    this.decoder = decoder;
  }

  /** Reads as far as the state's head. */
  public FeedPage readAfter(LedgerState state, long position, int limit) {
    for (History history = state.history(); ; ) {
      try {
        return new FeedReading(
                store, tracker.tree(), decoder, new LedgerState(state.head(), history))
            .page(position, limit);
      } catch (IntegrityException e) {
        // A purge since the state was read explains missing rows. Nothing else does.
        History newer = tracker.current().history();
        if (newer.size() == history.size()) {
          throw e;
        }
        history = newer;
      }
    }
  }
}
