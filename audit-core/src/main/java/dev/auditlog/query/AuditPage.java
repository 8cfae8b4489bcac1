package dev.auditlog.query;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.internal.CountedPage;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run of a query's entries, with the count of all of them. Immutable and thread-safe. */
public sealed interface AuditPage permits CountedPage {
  /** The entries, in the query's order. None beyond the last page. */
  List<AuditEntry> entries();

  /** How many entries the whole query matches. */
  long total();

  /** How many pages of this size they fill: 0 if there are none. */
  int totalPages();

  /** Whether no entry follows this page. */
  boolean isLast();

  /** This page's number, from 1. For a slice, that of the page on which it starts. */
  int number();

  /** The size or limit that was asked for. */
  int size();

  /** How many entries were skipped. */
  long offset();

  /**
   * Its JSON form, in which Jackson 2 and 3 write it: {@code entries, total, totalPages, number,
   * size, offset, last}.
   */
  @JsonValue
  @SuppressWarnings("exports") // A reader needs no Jackson.
  default Map<String, Object> toMap() {
    Map<String, Object> form = new LinkedHashMap<>();
    form.put("entries", entries().stream().map(AuditEntry::toMap).toList());
    form.put("total", total());
    form.put("totalPages", totalPages());
    form.put("number", number());
    form.put("size", size());
    form.put("offset", offset());
    form.put("last", isLast());
    return Collections.unmodifiableMap(form);
  }
}
