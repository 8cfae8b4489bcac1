package dev.auditlog.ledger.internal.verifying;

import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.history.Damage;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The outcome of a verification.
 *
 * @param damage what its problems name, to acknowledge
 * @param lostRecords the numbers of the history records that are changed or gone
 * @param beyondRepair the first problem that leaves nothing sound to seal an acknowledgement on
 */
public record VerificationResult(
    List<Problem> problems,
    long problemCount,
    long acknowledged,
    Optional<Instant> restartedAt,
    long size,
    long entries,
    long unsealed,
    Optional<Checkpoint> checkpoint,
    Damage damage,
    Set<Long> lostRecords,
    Optional<String> beyondRepair)
    implements Verification {
  @Override
  public boolean intact() {
    return problemCount == 0;
  }

  @Override
  public String toString() {
    if (!intact()) {
      return "Not intact, "
          + problemCount
          + " problems: "
          + problems.subList(0, Math.min(10, problems.size()));
    }
    return "Intact: "
        + entries
        + " entries in "
        + size
        + " positions"
        + (unsealed == 0 ? "." : ", and " + unsealed + " not yet sealed.")
        + (acknowledged == 0 ? "" : " Acknowledged problems: " + acknowledged + ".")
        + restartedAt.map(time -> " The ledger was started anew at " + time + ".").orElse("");
  }
}
