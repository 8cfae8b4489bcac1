package dev.auditlog.spi;

/** The span of time that a partition covers, in UTC. */
public enum Partitioning {
  /** A day, named like {@code 2026-02-20}. */
  DAILY,
  /** A month, named like {@code 2026-02}. */
  MONTHLY
}
