package dev.auditlog.spi;

/**
 * The rows that agree in some columns. Immutable.
 *
 * @param values those columns' values
 * @param count how many rows have them
 */
public record Group(Row values, long count) {}
