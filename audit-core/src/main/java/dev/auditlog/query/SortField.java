package dev.auditlog.query;

/**
 * What a query can sort by. Text sorts by code point, and an absent value before all others. Later
 * releases may add constants.
 */
public enum SortField {
  /** When it happened. */
  TIME,
  /** The module. */
  MODULE,
  /** The action. */
  ACTION,
  /** The outcome's name: {@code ERROR}, {@code FAILURE}, {@code SUCCESS}. */
  OUTCOME,
  /** The actor's id. */
  ACTOR_ID
}
