package dev.auditlog.entry;

/** How an action ended. */
public enum Outcome {
  /** It was done. */
  SUCCESS,
  /** It was refused: a wrong password, a missing permission, a broken rule. */
  FAILURE,
  /** It broke off for a reason that nobody intended. */
  ERROR
}
