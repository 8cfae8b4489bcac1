package dev.auditlog.ledger;

import dev.auditlog.ledger.internal.verifying.VerificationResult;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What a check of the ledger found. Immutable. */
public sealed interface Verification permits VerificationResult {
  /** Whether it found nothing wrong but what has been {@link #acknowledged()}. */
  boolean intact();

  /** The first thousand problems. */
  List<Problem> problems();

  /** How many problems it found in all. */
  long problemCount();

  /**
   * How many more it found that an operator has {@linkplain
   * dev.auditlog.retention.Admin#acknowledge acknowledged}. A new start of the ledger counts as
   * one.
   */
  long acknowledged();

  /**
   * When the ledger was last started anew, if ever. It vouches for entries only as they were then.
   */
  Optional<Instant> restartedAt();

  /** How many positions the ledger has. */
  long size();

  /** How many entries it checked that are still there. */
  long entries();

  /**
   * How many more entries were waiting to be sealed, and so are not vouched for. On a signed log,
   * ones that stay so while a logger with the key runs are forged.
   */
  long unsealed();

  /** The checkpoint that it checked against, or empty if that was unreadable. */
  Optional<Checkpoint> checkpoint();
}
