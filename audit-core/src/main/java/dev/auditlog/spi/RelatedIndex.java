package dev.auditlog.spi;

import java.time.Instant;
import java.util.Collection;
import java.util.Set;

/**
 * What finds the rows that name a related resource. The store keeps it up with each insert and
 * delete. Not thread-safe.
 */
public interface RelatedIndex {
  /**
   * The entries of this time for which the index and the rows disagree. Writes meanwhile add none.
   */
  Set<EntryKey> disagreeing(Instant from, Instant until);

  /** Makes what the index says of these entries agree with the rows. */
  void rewrite(Collection<EntryKey> keys);
}
