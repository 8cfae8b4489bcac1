package dev.auditlog.ledger.internal.history;

import dev.auditlog.ledger.internal.signing.CheckpointNote;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What operators have done about damage. Immutable.
 *
 * @param damage all that they acknowledged
 * @param abandonedBelow the size below which the log extends no checkpoint
 * @param lostRecords the numbers of the history records that count for nothing
 * @param restart the latest time that the ledger was started anew, if ever
 * @param purgePausedUntil when, by the database's clock, the background may purge again. Holds may
 *     have been lost, and someone needs the time to place them again.
 */
public record Recovery(
    Damage damage,
    long abandonedBelow,
    Set<Long> lostRecords,
    @Nullable Restart restart,
    Instant purgePausedUntil) {
  static final Recovery NONE = new Recovery(Damage.NONE, 0, Set.of(), null, Instant.EPOCH);

  /**
   * A new start of the ledger.
   *
   * @param origin the position of its record. The tree vouches for nothing before that.
   * @param finished whether all rows from before it have been sealed again
   */
  public record Restart(long origin, Instant at, boolean finished) {}

  Recovery pausedUntil(Instant time) {
    return new Recovery(damage, abandonedBelow, lostRecords, restart, time);
  }

  Recovery restarted(long origin, Instant at) {
    return new Recovery(
        damage, origin, lostRecords, new Restart(origin, at, false), purgePausedUntil);
  }

  Recovery finished() {
    return restart == null
        ? this
        : new Recovery(
            damage,
            abandonedBelow,
            lostRecords,
            new Restart(restart.origin, restart.at, true),
            purgePausedUntil);
  }

  Recovery abandoningNoCheckpoint() {
    Damage rest =
        new Damage(damage.missing(), damage.marks(), damage.entries(), damage.keys(), Set.of());
    return new Recovery(rest, 0, lostRecords, restart, purgePausedUntil);
  }

  /** The first position that the tree vouches for. */
  public long origin() {
    return restart == null ? 0 : restart.origin;
  }

  /** Whether it is on record that the log does not extend this checkpoint. */
  public boolean abandons(CheckpointNote checkpoint) {
    return checkpoint.size() < abandonedBelow
        || damage.checkpoints().contains(Damage.nameOf(checkpoint));
  }
}
