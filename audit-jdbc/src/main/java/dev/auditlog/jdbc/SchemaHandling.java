package dev.auditlog.jdbc;

/** What a store does about its tables. Later releases may add constants. */
public enum SchemaHandling {
  /**
   * Creates the tables at the start, upgrades them when a logger that may write starts, and makes
   * and drops partitions. The default.
   */
  APPLY,
  /** Checks the tables' version at the start, and never runs DDL. */
  VALIDATE
}
