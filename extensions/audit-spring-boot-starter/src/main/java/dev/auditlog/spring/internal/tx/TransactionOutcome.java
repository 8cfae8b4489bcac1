package dev.auditlog.spring.internal.tx;

/** What became of the work in a transaction. */
public enum TransactionOutcome {
  COMMITTED,
  ROLLED_BACK,
  /** The commit or the rollback itself failed. */
  UNKNOWN
}
