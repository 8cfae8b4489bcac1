package dev.auditlog.query;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.internal.KeyedPage;
import java.util.List;
import java.util.Optional;

/** A run of a query's entries, with the way to the next. Immutable and thread-safe. */
public sealed interface AuditScroll permits KeyedPage {
  /** The entries, in the query's order. */
  List<AuditEntry> entries();

  /**
   * What {@link AuditQuery#scroll(String, int)} needs to go on, or empty if no entry follows. It is
   * safe in a URL, never expires, and grants nothing. It holds the last entry's time, id and sort
   * value, unencrypted.
   */
  Optional<String> nextCursor();
}
