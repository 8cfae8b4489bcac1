package dev.auditlog.cli.internal.log;

/** What a command may do to the database. */
public enum Access {
  READ,
  /** Changes rows of a log that exists, and runs no DDL. */
  WRITE,
  /** As {@link #WRITE}, but makes the log if there is none. */
  CREATE
}
