package dev.auditlog.ledger;

import dev.auditlog.ledger.internal.feed.Feed;
import java.util.List;

/** A stretch of the feed. Immutable. */
public sealed interface FeedPage permits Feed.Page {
  /**
   * The entries, in sealed order. Large ones come fewer to a page; it is empty only if the follower
   * has caught up.
   */
  List<SealedEntry> entries();

  /** What to pass to the next {@link Ledger#readAfter}. */
  long nextPosition();

  /** How many entries of this stretch were purged before the follower came. */
  long expired();

  /** How many positions of this stretch were passed over, as their damage has been acknowledged. */
  long damaged();
}
