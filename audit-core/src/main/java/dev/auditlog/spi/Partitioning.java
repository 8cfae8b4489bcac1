package dev.auditlog.spi;

/** The span of time that a partition covers, in UTC. Later releases may add constants. */
public enum Partitioning {
  /** A day, named like {@code 2026-02-20}. */
  DAILY,
  /** A month, named like {@code 2026-02}. */
  MONTHLY
}
