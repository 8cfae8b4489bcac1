package dev.auditlog.spi;

import java.util.UUID;

/**
 * The library's record of one of its own acts. Immutable.
 *
 * @param number its place in the history, from 1
 * @param position its place in the ledger
 * @param id its id
 * @param json the record in the JSON form of an entry, up to 4 MiB
 */
public record HistoryRow(long number, long position, UUID id, String json) {}
