package dev.auditlog.hibernate;

/**
 * What becomes of a JPQL or Criteria statement that changes audited entities in the database, where
 * their values cannot be seen. Later releases may add constants.
 */
public enum BulkStatements {
  /** It leaves one entry, with the type, the kind of statement and the number of rows. */
  RECORD,
  /** It throws before it runs. */
  REFUSE
}
