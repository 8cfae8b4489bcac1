package dev.auditlog.entry;

import dev.auditlog.entry.internal.Related;

/** Another resource whose trail shows an entry. Immutable and thread-safe, with value equality. */
public sealed interface RelatedResource permits Related {
  /** The kind of thing. */
  String type();

  /** The thing. */
  String id();
}
