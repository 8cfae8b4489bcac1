package dev.auditlog.ledger;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.internal.Require;
import java.time.Duration;

/**
 * A {@link Follower}'s word that it delivered the entries before one, and not that one. The reason
 * is shown in logs and in health, so it must hold no secret and none of an entry's values.
 */
public final class DeliveryException extends AuditException {
  private static final long serialVersionUID = 1L;

  private final Kind kind;
  private final long position;
  private final Duration pause;

  private DeliveryException(Kind kind, SealedEntry entry, String reason, Duration pause) {
    super(Require.notNull(reason, "reason"));
    this.kind = kind;
    this.position = Require.notNull(entry, "entry").position();
    this.pause = Require.notNull(pause, "pause");
  }

  /** Delivery goes on from this entry, after the usual back-off. */
  public static DeliveryException retry(SealedEntry entry, String reason) {
    return retry(entry, reason, Duration.ZERO);
  }

  /**
   * As {@link #retry(SealedEntry, String)}, but no sooner than after this pause, of up to a day.
   */
  public static DeliveryException retry(SealedEntry entry, String reason, Duration pause) {
    return new DeliveryException(Kind.RETRY, entry, reason, pause);
  }

  /**
   * The other system will never take this entry. It is reported by its id, and tried again unless
   * the host chose {@link FollowOptions#skipRefused()}.
   */
  public static DeliveryException refused(SealedEntry entry, String reason) {
    return new DeliveryException(Kind.REFUSED, entry, reason, Duration.ZERO);
  }

  /**
   * The other system wants no more. Delivery stops before this entry, until the follower is moved
   * or a node that has it starts.
   */
  public static DeliveryException stop(SealedEntry entry, String reason) {
    return new DeliveryException(Kind.STOP, entry, reason, Duration.ZERO);
  }

  /** What should happen next. */
  public Kind kind() {
    return kind;
  }

  /** The position of the first entry that was not delivered. */
  public long position() {
    return position;
  }

  /** The least time until the next attempt. */
  public Duration pause() {
    return pause;
  }

  /** One for each factory method. Later releases may add constants. */
  public enum Kind {
    /** Try again. */
    RETRY,
    /** That entry is refused for good. */
    REFUSED,
    /** Deliver no more. */
    STOP
  }
}
