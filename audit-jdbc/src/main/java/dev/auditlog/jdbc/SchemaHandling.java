package dev.auditlog.jdbc;

/** What a store does about its tables. Later releases may add constants. */
public enum SchemaHandling {
  /** Creates or upgrades the tables at the start, and makes and drops partitions. The default. */
  APPLY,
  /** Checks the tables' version at the start, and never runs DDL. */
  VALIDATE
}
