package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.entry.internal.Entry;
import java.util.stream.Stream;

/**
 * An entry that a record gave, masked and within the limits.
 *
 * @param entry the entry
 * @param identified whether the file fixed its id; if not, the id is yet to be made from its
 *     content
 * @param place where its id, or else the record, is in the file
 * @param unmasked the entry as it was read
 * @param asFirstRead the same as 0.1.0 read it, which differs for a file that it misread
 */
public record MappedEntry(
    Entry entry, boolean identified, String place, Entry unmasked, Entry asFirstRead) {
  /** An entry whose id was made from its content. */
  public static MappedEntry of(Entry entry) {
    return new MappedEntry(entry, false, "", entry, entry);
  }

  MappedEntry firstReadAs(Entry former) {
    return new MappedEntry(entry, identified, place, unmasked, former);
  }

  /** About how many bytes it keeps in memory. */
  public long weight() {
    return Stream.of(unmasked, asFirstRead)
            .filter(other -> !other.equals(entry))
            .mapToLong(Entry::weight)
            .sum()
        + entry.weight();
  }
}
