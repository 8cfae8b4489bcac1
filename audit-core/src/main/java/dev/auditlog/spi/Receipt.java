package dev.auditlog.spi;

import java.util.UUID;

/**
 * The note of a write, committed with its rows and later sealed. Immutable.
 *
 * @param id what those rows name
 * @param content their ids and hashes, up to 64 KiB
 */
public record Receipt(UUID id, byte[] content) {}
