package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.entry.internal.Entry;

/**
 * An entry that a record gave, masked and within the limits.
 *
 * @param entry the entry
 * @param identified whether the file fixed its id; if not, the id is yet to be made from its
 *     content
 * @param place where its id, or else the record, is in the file
 */
public record MappedEntry(Entry entry, boolean identified, String place) {}
