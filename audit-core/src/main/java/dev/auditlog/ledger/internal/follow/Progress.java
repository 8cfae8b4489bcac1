package dev.auditlog.ledger.internal.follow;

import dev.auditlog.ledger.internal.feed.Feed;
import org.jspecify.annotations.Nullable;

/**
 * What a follower has done, on whichever node. Immutable.
 *
 * @param failures the attempts in a row that failed
 */
record Progress(
    Bookmark bookmark,
    long expired,
    long skipped,
    int failures,
    @Nullable String lastError,
    boolean stopped) {
  static Progress startingAt(Bookmark bookmark) {
    return new Progress(bookmark, 0, 0, 0, null, false);
  }

  long position() {
    return bookmark.position();
  }

  /** At another place, and no longer failing or stopped. */
  Progress movedTo(Bookmark place) {
    return new Progress(place, expired, skipped, 0, lastError, false);
  }

  /** As {@link #movedTo}, having passed over these positions on the way. */
  Progress advancedTo(Bookmark place, Feed.PassedOver passed) {
    return new Progress(
        place, expired + passed.expired(), skipped + passed.damaged(), 0, lastError, false);
  }

  Progress skippingOne(String error) {
    return new Progress(bookmark, expired, skipped + 1, 0, error, false);
  }

  Progress failed(String error) {
    return new Progress(
        bookmark, expired, skipped, Math.min(failures, Integer.MAX_VALUE - 1) + 1, error, false);
  }

  Progress stoppedBy(String error) {
    return new Progress(bookmark, expired, skipped, 0, error, true);
  }
}
