package dev.auditlog.ledger;

import dev.auditlog.ledger.internal.follow.FollowerReport;
import java.util.Optional;

/**
 * How far a named {@link Follower} has come. A node that is not delivering knows this as of a few
 * seconds ago. Immutable.
 */
public sealed interface FollowerStatus permits FollowerReport {
  /** The name that it was registered under. */
  String name();

  /** The last position that it has passed, or -1. */
  long position();

  /** How many sealed positions lie after that. */
  long lag();

  /** Whether this node is the one that delivers. */
  boolean active();

  /** Whether the other system {@linkplain DeliveryException#stop asked for no more}. */
  boolean stopped();

  /** How many attempts in a row have failed. Zero while it works. */
  int failures();

  /** Its latest error, even if it works again. It holds none of an entry's values. */
  Optional<String> lastError();

  /** How many entries were purged before it came to them, whether or not it wanted them. */
  long expired();

  /** How many entries it passed over as refused, or as damage that has been acknowledged. */
  long skipped();
}
