package dev.auditlog.jdbc;

/**
 * An index that makes a filter quick and each write dearer, and so is not there by default. Later
 * releases may add constants.
 */
public enum OptionalIndex {
  /** For {@code requestId}. */
  REQUEST_ID,
  /** For {@code subject}. */
  SUBJECT,
  /** For {@code ip}. It is of no use while addresses are encrypted. */
  IP
}
