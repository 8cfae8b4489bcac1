package dev.auditlog.spi;

/**
 * The ledger's newest state. Immutable.
 *
 * @param size how many positions are sealed
 * @param checkpoint the checkpoint for that size
 * @param state what a sealer needs to go on from there, up to 4 KiB
 */
public record Head(long size, String checkpoint, byte[] state) {}
