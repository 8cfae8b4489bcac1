package dev.auditlog.ledger;

import dev.auditlog.ledger.internal.verifying.Findings;
import java.util.List;
import java.util.Optional;

/** What a check of the ledger found. Immutable. */
public sealed interface Verification permits Findings.Result {
  /** Whether it found nothing wrong. */
  boolean intact();

  /** The first thousand problems. */
  List<Problem> problems();

  /** How many problems it found in all. */
  long problemCount();

  /** How many positions it checked. */
  long size();

  /** How many of those hold an entry that is still there. */
  long entries();

  /**
   * How many more entries were waiting to be sealed, and so are not vouched for. On a signed log,
   * ones that stay so while a logger with the key runs are forged.
   */
  long unsealed();

  /** The checkpoint that it checked against, or empty if that was unreadable. */
  Optional<Checkpoint> checkpoint();
}
