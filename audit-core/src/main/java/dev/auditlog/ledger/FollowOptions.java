package dev.auditlog.ledger;

import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.ledger.internal.follow.FollowSettings;
import dev.auditlog.query.AuditQuery;
import java.util.function.UnaryOperator;

/** Which entries a {@link Follower} gets, and what happens to one that is refused. Immutable. */
@CheckReturnValue
public sealed interface FollowOptions permits FollowSettings {
  /** Every entry, from the beginning of the log, with none skipped. */
  static FollowOptions defaults() {
    return FollowSettings.DEFAULTS;
  }

  /**
   * Leaves out what was sealed before this name was first registered. A name that has a position
   * goes on from there.
   */
  FollowOptions fromNow();

  /**
   * Delivers only what a query matches, as in {@code only(all -> all.tenant("org_1"))}. The
   * function is called once, when the logger is built. A second call narrows further.
   */
  FollowOptions only(UnaryOperator<AuditQuery> narrowing);

  /**
   * Passes over an entry that the other system {@linkplain DeliveryException#refused refuses for
   * good}. Otherwise such an entry holds up all that follow it.
   */
  FollowOptions skipRefused();
}
