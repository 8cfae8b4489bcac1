package dev.auditlog.spi;

import dev.auditlog.entry.internal.EntryIds;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/**
 * What finds one row in one partition. Immutable.
 *
 * @param occurredAt the entry's time
 * @param id the entry's id
 */
public record EntryKey(Instant occurredAt, UUID id) {
  /** The key of the entry with this id, or empty if no entry can have the id. */
  public static Optional<EntryKey> of(UUID id) {
    return EntryIds.timeOf(id).map(time -> new EntryKey(time, id));
  }
}
