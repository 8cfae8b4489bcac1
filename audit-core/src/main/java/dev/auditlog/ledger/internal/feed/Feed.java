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
import dev.auditlog.spi.Row;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;

/** Reads entries in sealed order, each checked against the tree. Thread-safe. */
public final class Feed {
  private final AuditStore store;
  private final LedgerTracker tracker;
  private final RowDecoder decoder;

  /**
   * A page of the feed.
   *
   * @param passedBefore for each entry, what the page passed over before it
   */
  public record Page(
      List<SealedEntry> entries,
      long nextPosition,
      PassedOver passedOver,
      List<PassedOver> passedBefore)
      implements FeedPage {
    @Override
    public long expired() {
      return passedOver.expired();
    }

    @Override
    public long damaged() {
      return passedOver.damaged();
    }
  }

  /** How many positions had no entry to give, for each reason. */
  public record PassedOver(long expired, long damaged) {}

  /** An entry of the feed. */
  public record Item(long position, AuditEntry entry, Instant recordedAt, boolean imported)
      implements SealedEntry {}

  public Feed(AuditStore store, LedgerTracker tracker, RowDecoder decoder) {
    this.store = store;
    this.tracker = tracker;
    this.decoder = decoder;
  }

  /** Reads at most so many rows, as far as the state's head, and gives those that are wanted. */
  public Page readAfter(LedgerState state, long position, int limit, Predicate<Row> wanted) {
    for (History history = state.history(); ; ) {
      try {
        return new FeedReading(
                store, tracker.tree(), decoder, new LedgerState(state.head(), history))
            .page(position, limit, wanted);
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
