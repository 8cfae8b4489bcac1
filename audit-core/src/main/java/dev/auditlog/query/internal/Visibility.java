package dev.auditlog.query.internal;

import dev.auditlog.spi.Condition;
import java.time.Instant;
import java.util.Optional;

/** What retention and holds let a reader see. Asking may use a connection. */
public interface Visibility {
  /** True for those of the entries that match the filters which may be seen now. */
  Condition among(Condition filters);

  /**
   * Every entry from this time on may be seen, whatever the rules for it. Empty if that saves
   * nothing.
   */
  Optional<Instant> allFrom();
}
