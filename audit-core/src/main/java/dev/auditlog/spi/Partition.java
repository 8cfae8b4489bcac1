package dev.auditlog.spi;

import java.time.Instant;

/**
 * A native partition of the entry table. Once it is dropped, another takes entries of its times.
 * Immutable.
 *
 * @param name its name in the database
 * @param from the earliest time that it can hold
 * @param until the first time after those that it can hold
 */
public record Partition(String name, Instant from, Instant until) {}
