package dev.auditlog.query;

import dev.auditlog.query.internal.ReplayedState;

/** What a resource looked like, as far as its recorded changes tell. Immutable and thread-safe. */
public sealed interface ResourceState permits ReplayedState {
  /**
   * Its fields as compact JSON, with secrets masked as they were logged. After a deletion, <code>{}
   * </code>.
   */
  String json();

  /** Whether it had been deleted. */
  boolean deleted();

  /** False if its creation is missing, or a change since then was cut, erased or does not fit. */
  boolean complete();
}
