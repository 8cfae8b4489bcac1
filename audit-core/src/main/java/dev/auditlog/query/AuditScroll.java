package dev.auditlog.query;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.internal.KeyedPage;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /**
   * Its JSON form, in which Jackson 2 and 3 write it: {@code entries}, and {@code nextCursor}
   * unless this is the end.
   */
  @JsonValue
  @SuppressWarnings("exports") // A reader needs no Jackson.
  default Map<String, Object> toMap() {
    Map<String, Object> form = new LinkedHashMap<>();
    form.put("entries", entries().stream().map(AuditEntry::toMap).toList());
    nextCursor().ifPresent(cursor -> form.put("nextCursor", cursor));
    return Collections.unmodifiableMap(form);
  }
}
