package dev.auditlog.query;

/** Which way a query sorts. Entries that tie follow in order of time and id, the same way. */
public enum Direction {
  /** Lowest or oldest first. */
  ASC,
  /** Highest or newest first. */
  DESC
}
